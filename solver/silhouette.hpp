#pragma once

#include <vector>

#include "etagap/certs/problem.hpp"

namespace etagap {

/// One aircraft at one time of its own clock, in plain floats. For drawing, never for deciding.
struct Silhouette {
  double time = 0;
  double behind = 0, ahead = 0;  // the least and the greatest position that it can have
  double side = 0;               // the front's least side of the condition, or the rear's greatest
};

/// Samples over the aircraft's whole stay, in order, close on both sides of each jump.
std::vector<Silhouette> silhouettes(const Problem& problem, Condition condition, Role role);

}  // namespace etagap
