#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/verdict.hpp"
#include "etagap/certs/wording.hpp"
#include "etagap/traffic/places.hpp"

// The figures that every output format shows, derived and rounded in one place.
namespace etagap {

/// To two places, for a figure that describes. Bounds are printed exactly, never with this.
std::string rounded(const Rational& value);

/// Exactly, with at least one decimal.
std::string with_point(const Rational& value);

/// The least multiple of `resolution` at or above a safe gap, which may be negative. If both fly
/// one track, it is the least positive one.
Rational gap_to_publish(const Problem& problem, const Rational& safe, const Rational& resolution);

/// Rounded down, for a steady stream at this gap; "-" if there is no such stream, as on two routes.
std::string flights_per_hour(const Rational& gap);
std::string flights_per_hour(const Problem& problem, const Rational& gap);

/// A claim's bounds: "10.25 to 10.2500003 s", in metres for a margin.
std::string enclosure_text(const Claim& claim);

/// Whether a minimal gap's lower end is unsafe. With no two flights to show, routes may be apart.
inline bool shows_lower(const Problem& problem, Verdict verdict) {
  return verdict != Verdict::undecided || !is_network(problem);
}

/// To follow "the", for two routes that are apart under RSS.
inline std::string_view why_rss_is_silent(const Problem& problem) {
  return has_errors(problem) ? "routes do not touch, even with their errors"
                             : "routes share no waypoint";
}

std::string_view condition_in_words(Condition condition);

struct WorstMoment {
  const Witness* witness;
  bool is_flown;  // by two whole flights
  /// On a network: through the air for NMAC, along the run for RSS, and 0 for `turns`.
  Rational distance, required, margin;
  Rational lead;  // the gap at which the two states meet
  /// With errors: where those can put the front and the rear, at the approach or the touch.
  std::optional<std::array<Position, 2>> aircraft{};
};

std::optional<WorstMoment> worst_moment(const Certificate& certificate);

/// When, where, how fast and how far apart, and what kind of witness it is.
std::vector<Fact> describe(const WorstMoment& worst, const Problem& problem,
                           const RoutePair& routes = {});

/// How far along its route an aircraft is where a network's witness measures the distance.
const Rational& deciding_way(const Witness& witness, Role role);

/// place_text for one aircraft of a witness; by the start of the run, if it has yet to come there.
std::string place_text(const Witness& witness, const RoutePair& routes, Role role,
                       const Rational& way);

/// "NMAC distance, with the front 20 m after 'M' and the rear 180 m before 'M'"
std::string deciding_place(const Witness& witness, const RoutePair& routes);

/// On a network a refuted gap may itself be safe, with the rear passing first. This is then the
/// larger gap that the witness shows to be unsafe, in words.
std::optional<std::string> larger_unsafe_gap(const Certificate& certificate);

/// Whether a witness breaks RSS with the rear on a run or beyond it, and before the front. That
/// refutes the order of the two, and the gap may be safe with the roles changed.
bool has_rear_first(const Certificate& certificate);

}  // namespace etagap
