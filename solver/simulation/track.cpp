#include "etagap/solver/simulation/track.hpp"

#include <algorithm>
#include <limits>

namespace etagap::simulation {
namespace {

Track::const_iterator step_at(const Track& track, double time) {
  return std::ranges::upper_bound(track, time, {}, &Step::time) - 1;
}

}  // namespace

Step advance(const Step& step, double time) {
  const double span = time - step.time;
  return {time, step.position + span * (step.speed + step.acceleration * span / 2),
          step.speed + step.acceleration * span, step.acceleration};
}

Step state_at(const Track& track, double time) { return advance(*step_at(track, time), time); }

double least_distance(const Track& front, const Track& rear) {
  double time = std::max(front.front().time, rear.front().time);
  const double end = std::min(front.back().time, rear.back().time);
  if (time > end) {
    return std::numeric_limits<double>::infinity();
  }
  auto ahead = step_at(front, time);
  auto behind = step_at(rear, time);
  const auto distance = [&](double at) {
    return advance(*ahead, at).position - advance(*behind, at).position;
  };
  double least = distance(time);
  while (time < end) {
    const double next = std::min((ahead + 1)->time, (behind + 1)->time);
    const double closing = advance(*behind, time).speed - advance(*ahead, time).speed;
    const double easing = ahead->acceleration - behind->acceleration;
    const bool turns = closing > 0 && closing < easing * (next - time);
    least = std::min(least, distance(turns ? time + closing / easing : next));
    time = next;
    ahead += (ahead + 1)->time == next ? 1 : 0;
    behind += (behind + 1)->time == next ? 1 : 0;
  }
  return least;
}

}  // namespace etagap::simulation
