#pragma once

#include <vector>

namespace etagap::simulation {

/// A state, and the acceleration that holds from it until the next.
struct Step {
  double time = 0, position = 0, speed = 0, acceleration = 0;
};

/// A flight from its entry to its exit, which is its last step.
using Track = std::vector<Step>;

/// The state at a later time, if the acceleration holds until then.
Step advance(const Step& step, double time);

/// `time` must lie within the track.
Step state_at(const Track& track, double time);

/// The least of front position minus rear position while both fly, at any moment and not only at
/// the steps. Infinite if they never fly together.
double least_distance(const Track& front, const Track& rear);

}  // namespace etagap::simulation
