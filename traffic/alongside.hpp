#pragma once

#include <array>
#include <vector>

#include "etagap/traffic/blocks.hpp"

// Tracks that lie on or beside each other without sharing sections, so that RSS does not apply to
// them. FORMAT.md, section 4.2, defines each step.
namespace etagap {

/// Two tracks run alongside each other if they are this near, in metres, for more than that long.
constexpr int alongside_width = 15, alongside_length = 100;

struct Stretch {
  std::array<Range, 2> ways;  // along the front's route and the rear's
  /// Of two points that are abreast: the front's way less the rear's, or if opposed their sum.
  Range lead;
  bool opposed = false;
};

Stretch swapped(Stretch stretch);

/// Those of the two routes, but for their runs and what leads onto them or off them.
std::vector<Stretch> stretches_alongside(const Problem& routes);

/// For each two milestones, the front's and the rear's: if the front is past its own before the
/// rear reaches the other, the two keep RSS on the stretch as if it were a run.
std::vector<Milestone> milestones_alongside(const Problem& routes, const Stretch& stretch);

}  // namespace etagap
