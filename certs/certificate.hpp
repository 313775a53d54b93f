#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/problem.hpp"

// A certificate as plain data. FORMAT.md defines what each part means and how it is checked.
namespace etagap {

/// The four inequalities that say where an aircraft can be.
enum class Bound { least_in, most_in, least_out, most_out };
constexpr Names<4> names_of(Bound /*any*/) {
  return {"least_in", "most_in", "least_out", "most_out"};
}

/// The u at which a ramp is taken: a constant, the whole time T, or the time dv/k that dv lasts.
enum class RampTime { constant, whole, fade };

struct Term {
  Bound bound = Bound::least_in;
  RampTime ramp_time = RampTime::constant;
  Rational u;  // for RampTime::constant
  Rational weight;
};

/// Speeds from the leaf before up to `up_to`, and the weighted sum that rules out a violation.
struct Leaf {
  Rational up_to;
  Rational goal_weight;
  std::vector<Term> terms;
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

/// A straight piece of a separator, with one cell proof for each section that it meets.
struct Piece {
  Knot from, to;
  std::vector<CellProof> front, rear;
};

struct Separator {
  Condition condition = Condition::nmac;
  std::vector<Piece> pieces;
};

/// One aircraft at the worst moment. `position` counts from the start of the route.
struct Sighting {
  std::size_t section = 0;
  Rational time, position, speed;
  std::vector<Knot> flight;  // (time, speed) through the section; empty for a mere state
};

struct Witness {
  Condition condition = Condition::nmac;
  Sighting front, rear;
};

enum class ClaimKind {
  gap,        ///< margin(lower) <= min_margin < margin(upper)
  margin,     ///< lower < margin(gap) <= upper
  no_overlap  ///< at `gap` the two never share the route
};

struct Claim {
  ClaimKind kind = ClaimKind::gap;
  Rational gap, min_margin, lower, upper;
};

struct Certificate {
  Problem problem;
  Claim claim;
  std::vector<Separator> separators;
  std::optional<Witness> witness;
};

constexpr std::string_view certificate_format = "etagap-certificate/1";

/// How the margin of two aircraft that never meet is written.
constexpr std::string_view infinite_margin = "Infinity";

/// Deterministic JSON, one leaf a line.
std::string write_certificate(const Certificate& certificate);

/// Checks syntax and limits, not truth. An InputError names `file` and the line.
Certificate parse_certificate(std::string bytes, std::string_view file);

}  // namespace etagap
