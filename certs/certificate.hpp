#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/problem.hpp"

// A certificate as plain data. FORMAT.md defines what each part means and how it is checked.
namespace etagap {

/// The inequalities that say where an aircraft can be. All but the first four need tied speeds.
enum class Bound {
  least_in,
  most_in,
  least_out,
  most_out,
  above_in,
  below_in,
  above_out,
  below_out,
  top_in,
  bottom_in,
  top_out,
  bottom_out
};
constexpr Names<12> names_of(Bound /*any*/) {
  return {"least_in",  "most_in",   "least_out", "most_out",  "above_in", "below_in",
          "above_out", "below_out", "top_in",    "bottom_in", "top_out",  "bottom_out"};
}

/// The u at which a ramp is taken: a constant, the whole time T, or the time dv/k that dv lasts.
enum class RampTime { constant, whole, fade };

/// Any u: constant + per_time * T + per_speed * dv.
struct Affine {
  Rational constant, per_time, per_speed;
};

struct Term {
  Bound bound = Bound::least_in;
  RampTime ramp_time = RampTime::constant;
  Rational u;  // for RampTime::constant
  Rational weight;
  std::vector<Affine> ramps{};  // in place of those: u, then perhaps the ramp at the waypoint
};

/// Speeds from the leaf before up to `up_to`, and the weighted sum that rules out a violation.
struct Leaf {
  Rational up_to;
  Rational goal_weight;
  std::vector<Term> terms;
  std::optional<Rational> up_to_last{};  // at the end of the strip, if the edge slants
  Rational guard_weight{};               // on a run: of the inequality that makes a state count
};

/// Times from the strip before up to `until`.
struct Strip {
  Rational until;
  std::vector<Leaf> leaves;
};

struct CellProof {
  std::size_t section = 0;  // from 0 here, from 1 in files and messages
  std::vector<Strip> strips;
};

struct Knot {
  Rational time, value;
};

/// A straight piece of a separator, with one cell proof for each passage that it meets.
struct Piece {
  Knot from, to;
  std::vector<CellProof> front, rear;
  std::optional<Range> ahead{};  // for NMAC on a network: the front's own values at the two ends
};

/// Stands for touching places as a run would: the front leaves it at `front_end`, and positions
/// count from the two starts.
struct TouchStretch {
  Rational front_start, front_end, rear_start;
};

struct Separator {
  Condition condition = Condition::nmac;
  std::vector<Piece> pieces;
  std::optional<Run> run{};               // for RSS on a network
  std::optional<TouchStretch> stretch{};  // or with errors, in its place
};

/// One aircraft at the worst moment. `position` counts from the start of the route.
struct Sighting {
  std::size_t section = 0;
  Rational time, position, speed;
  std::vector<Knot> flight;           // (time, speed); empty for a mere state
  std::vector<Rational> crossings{};  // of every waypoint; without them, `flight` is one section's
};

/// Where on two legs the aircraft are, along their routes, `after` flying on for that long.
struct Approach {
  LegPair legs;
  Rational after, front, rear;
};

struct Witness {
  Condition condition = Condition::nmac;
  Sighting front, rear;
  std::optional<Approach> approach{};  // for NMAC on a network
  std::optional<Run> run{};            // for RSS on a network
  std::optional<Approach> touch{};     // or with errors, two places that touch; `after` is 0
};

/// The last three are for networks.
enum class ClaimKind {
  gap,         ///< margin(lower) <= min_margin < margin(upper)
  margin,      ///< lower < margin(gap) <= upper
  no_overlap,  ///< at `gap` the two never share the route
  clear,       ///< margin(gap) is infinite, though both may be in the air
  safe,        ///< min_margin < margin(gap)
  apart        ///< no more than `Claim::apart` says
};

struct Claim {
  ClaimKind kind = ClaimKind::gap;
  Rational gap, min_margin, lower, upper;
  std::optional<Rational> stay{};   // of a gap claim: ties keep the two apart at any larger gap
  std::optional<Rational> apart{};  // on a network: the margin exceeds this at every gap
};

/// Whether the claim has a `lower` and an `upper`, and so a witness.
inline bool is_enclosure(const Claim& claim) {
  return claim.kind == ClaimKind::gap || claim.kind == ClaimKind::margin;
}

/// What a step narrows, in one section. An offset is a crossing time less its ETA.
enum class Quantity {
  entry_speed,
  entry_time,
  entry_eta,
  entry_offset,
  duration,
  exit_speed,
  exit_time,
  exit_eta,
  exit_offset
};
constexpr Names<9> names_of(Quantity /*any*/) {
  return {"entry_speed", "entry_time", "entry_eta", "entry_offset", "duration",
          "exit_speed",  "exit_time",  "exit_eta",  "exit_offset"};
}

/// Where a quantity stands among a route's, of which one section's exit is the next one's entry.
constexpr std::size_t slot_of(std::size_t section, Quantity quantity) {
  return section * static_cast<std::size_t>(Quantity::exit_speed) +
         static_cast<std::size_t>(quantity);
}

enum class Move { at_least, at_most, split };
constexpr Names<3> names_of(Move /*any*/) { return {">=", "<=", "split"}; }

/// Narrows a range, or splits it: this case goes on below `value`, and a later one above.
struct Step {
  std::size_t section = 0;
  Quantity quantity = Quantity::entry_speed;
  Move move = Move::at_least;
  Rational value;
};

/// The flights through one section, told apart by what they do nearby.
struct Cases {
  std::size_t section = 0;
  std::vector<std::vector<Step>> steps;
};

/// What every whole flight of one aircraft keeps, at full or at comfortable rates.
struct Ties {
  Role role = Role::front;
  Rates rates = Rates::full;
  std::vector<Step> steps;
  std::vector<Cases> cases;
};

struct WholeFlight {
  std::vector<Knot> knots;
  std::vector<Rational> crossings;
};

struct Certificate {
  Problem problem;
  Claim claim;
  std::vector<Separator> separators;
  std::optional<Witness> witness;
  int version = 1;
  std::vector<Ties> ties{};
  /// The front's and the rear's at the rule's gentlest rates, unless the witness's are.
  std::vector<WholeFlight> flights{};
};

/// By version, from 1. A certificate is written in the oldest that can say it.
constexpr Names<3> certificate_formats{"etagap-certificate/1", "etagap-certificate/2",
                                       "etagap-certificate/3"};
constexpr std::string_view certificate_format = certificate_formats.front();

/// Whether it uses a parameter or a part that version 1 does not have.
bool needs_version_2(const Certificate& certificate);

/// The oldest version that can say it.
int least_version(const Certificate& certificate);

/// Whether it has a claim, a condition or a part that only a network gives a meaning.
bool has_network_parts(const Certificate& certificate);

/// Whether its obligations are about whole flights, with speeds tied at the waypoints.
inline bool is_tied(const Certificate& certificate) {
  return certificate.version > 1 && ties_speeds(certificate.problem);
}

/// Whether its witness is two whole flights, and not two states that perhaps none reaches.
inline bool shows_whole_flights(const Certificate& certificate) {
  return certificate.witness && !certificate.witness->front.flight.empty() &&
         !certificate.witness->rear.flight.empty() &&
         (is_tied(certificate) || !has_ties(certificate.problem.sections));
}

/// How the margin of two aircraft that never meet is written.
constexpr std::string_view infinite_margin = "Infinity";

/// Deterministic JSON, one leaf a line.
std::string write_certificate(const Certificate& certificate);

/// Checks syntax and limits, not truth. An InputError names `file` and the line.
Certificate parse_certificate(std::string bytes, std::string_view file);

}  // namespace etagap
