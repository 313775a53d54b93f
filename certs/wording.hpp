#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/certificate.hpp"

// Problems and claims in plain words, the same from both programs and in every report.
namespace etagap {

constexpr std::string_view exclusive_warning =
    "This holds only because the two never share the route. Nothing is proved about their "
    "distance at the hand-over.";

constexpr std::string_view hand_over_warning =
    "In a close hand-over one flight comes too soon to where another has just ended. The rule "
    "would be broken, were that one to fly on at its lowest speed or, on a network, to stay on its "
    "pad for 60 s.";

constexpr std::string_view alongside_warning =
    "Where two tracks run alongside each other within 15 m but share no section, RSS is not "
    "proved, and these flights may be closer than it allows. State a track_error, and it is "
    "proved wherever the tracks touch. Or give both routes the same waypoints there, or let etagap "
    "plan space the flights.";

constexpr std::string_view crossing_warning =
    "The tracks cross without a waypoint, and RSS says nothing of such a place.";

/// What a result allows for. A problem alone shows only its errors.
struct Allowances {
  /// A gap takes no account of capacities; a schedule is held to them.
  enum class Capacities { none, left_out, checked };

  std::optional<Range> track_error{}, height_error{};  // from the least of any section to the most
  std::optional<Rational> wind{};
  Capacities capacities = Capacities::none;
};

/// With the errors of just these sections, or of the problem's.
Allowances with_errors(Allowances allowed, const std::vector<Section>& sections);
Allowances with_errors(Allowances allowed, const Problem& problem);

/// Every "proved safe" comes with this.
std::string not_covered_note(const Allowances& allowed);

std::string_view rss_alone_note(const Allowances& allowed);

std::string_view unit_of(Dimension dimension);

/// A parameter, to six decimals.
std::string amount(const Rational& value, Dimension dimension);

/// "60 to 65 m/s", or one speed.
std::string speeds_text(const Range& speeds);
inline std::string speeds_text(const Rational& speed) { return amount(speed, Dimension::speed); }

/// "1 pair", "2 pairs".
std::string count_of(std::size_t count, std::string_view noun);

constexpr std::size_t most_named_places = 5;

/// "a; b; c; d; e; and more"
std::string first_few(std::vector<std::string> places);

/// What a rule with RSS makes of these crossings without a waypoint.
std::string crossing_note(Rule rule, std::vector<std::string> places);

/// "RSS, exact model, comfortable rates"
std::string describe(const Method& method);
std::string describe(const std::vector<Section>& sections);
std::string describe(const std::vector<Range>& durations);
std::string describe(const Aircraft& aircraft);
std::string describe(const Separation& separation);

/// "(-900, 40, 300)": east, north and up, in metres to the millimetre.
std::string describe(const Position& position);

/// "the run from the front's waypoint 1 and the rear's 0, of 2 sections", with 0 for an entry.
std::string describe(const Run& run);

struct Fact {
  std::string label, text;
};

/// Every number that the problem holds.
std::vector<Fact> describe(const Problem& problem);

/// What is true if the certificate is accepted, a sentence an item.
std::vector<std::string> describe(const Problem& problem, const Claim& claim);

/// What a result for these rules rests on, a sentence an item.
std::vector<std::string> assumptions(const Problem& problem, const Allowances& allowed = {});

/// The same for one track, or for any routes of a network, with all of its sections.
std::vector<std::string> assumptions(const Method& method, const Separation& separation,
                                     const std::vector<Section>& sections,
                                     const Allowances& allowed);

}  // namespace etagap
