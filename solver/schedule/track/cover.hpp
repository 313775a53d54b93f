#pragma once

#include <vector>

#include "etagap/solver/schedule/track/audit.hpp"

namespace etagap {

/// A margin to certify, and the pairs that its certificate serves.
struct TrackCover {
  Problem problem;
  Rational gap;
  std::vector<std::size_t> pairs;  // among those given
};

/// With tied speeds, up to this many different pairs of plans have certificates of their own.
constexpr std::size_t most_unspanned_pairs = 500;

/// Few margins that together settle every decided pair. Safe pairs share one wherever the ranges
/// that span their durations are safe at the least of their gaps; each violation has its own.
std::vector<TrackCover> cover_pairs(const RuleFile& rules, const Method& method,
                                    const Schedule& schedule, const std::vector<TrackPair>& pairs);

}  // namespace etagap
