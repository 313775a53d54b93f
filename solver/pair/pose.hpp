#pragma once

#include <string>
#include <vector>

#include "etagap/traffic/places.hpp"

// A plan that no whole flight keeps is bad input under `exact`, and worth a warning under `paper`.
namespace etagap {

struct PosedProblem {
  Problem problem;
  std::vector<std::string> warnings;
  RoutePair routes{};
};

/// make_problem, for plans that can be flown.
PosedProblem pose(const RuleFile& rules, const Method& method, const FlightRequest& front,
                  const FlightRequest& rear);

inline PosedProblem pose(const RuleFile& rules, const PublishedGap& claim) {
  return pose(rules, claim.method, claim.front, claim.rear);
}

}  // namespace etagap
