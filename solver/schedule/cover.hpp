#pragma once

#include <vector>

#include "etagap/solver/schedule/audit.hpp"

namespace etagap {

/// A margin to certify, and the pairs that its certificate serves.
struct Cover {
  Problem problem;
  Rational gap;
  std::vector<std::size_t> pairs;  // in Audit::pairs
};

/// With tied speeds, up to this many different pairs of plans have certificates of their own.
constexpr std::size_t most_unspanned_pairs = 500;

/// Few margins that together settle every decided pair. Safe pairs share one wherever the ranges
/// that span their durations are safe at the least of their gaps; each violation has its own.
std::vector<Cover> cover_pairs(const RuleFile& rules, const Method& method,
                               const Schedule& schedule, const Audit& audit);

}  // namespace etagap
