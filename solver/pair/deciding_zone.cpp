#include "etagap/solver/pair/deciding_zone.hpp"

#include <algorithm>

#include "etagap/solver/solve.hpp"

namespace etagap {
namespace {

/// The shared waypoint within the zone that is nearest to the approach, if there is one.
bool count_from_waypoint(DecidingZone& zone, const Problem& problem, const Approach& approach,
                         const RoutePair& routes) {
  std::optional<Rational> least;
  for (const SharedWaypoint& shared : shared_waypoints(problem, routes)) {
    const Rational& front = routes.front.ways[shared.front];
    const Rational& rear = routes.rear.ways[shared.rear];
    const Rational away = abs(front - approach.front) + abs(rear - approach.rear);
    if (lie_within({{front, front}, {rear, rear}}, {zone.stretches[0], zone.stretches[1]}) &&
        (!least || away < *least)) {
      least = away;
      zone.origins = {front, rear};
      zone.origin_name = in_quotes(shared.name);
    }
  }
  return least.has_value();
}

void count_from_closest(DecidingZone& zone, Problem tracks) {
  tracks.separation.delay = 0;
  const Airspace airspace(tracks);
  std::optional<Rational> least;
  for (const LegPair& legs : zone.legs) {
    if (const auto closest = closest_in(airspace.space(legs));
        closest && (!least || closest->squared_distance < *least)) {
      least = closest->squared_distance;
      zone.origins = {closest->approach.front, closest->approach.rear};
      zone.origin_name = *least == 0 ? "the crossing" : "where the tracks are closest";
    }
  }
}

}  // namespace

DecidingZone deciding_zone(const Problem& problem, const Witness& witness,
                           const RoutePair& routes) {
  if (witness.run) {
    const std::array stretches = stretches_of(routes, *witness.run);
    return {{},
            stretches,
            {stretches[0].least, stretches[1].least},
            witness.run->opposed ? "where each comes to the shared track"
                                 : in_quotes(routes.front.waypoints[witness.run->front])};
  }
  if (const std::optional<Approach>& touch = witness.touch) {
    return {{},
            {{{touch->front, touch->front}, {touch->rear, touch->rear}}},
            {touch->front, touch->rear},
            "where the tracks touch"};
  }
  const Approach& approach = witness.approach.value();
  // With room to spare, the witness is in a zone of that much more distance.
  const Rational spare = round_to(std::max<Rational>(0, margin_of(problem, witness)), 1, Round::up);
  DecidingZone zone{{approach.legs}, {}, {approach.front, approach.rear}, "the worst moment"};
  for (const Zone& each : zones_of(problem, spare)) {
    if (std::ranges::binary_search(each.legs, approach.legs)) {
      zone.legs = each.legs;
    }
  }
  zone.stretches = stretches_of(Airspace(problem), zone.legs, spare);
  if (!count_from_waypoint(zone, problem, approach, routes)) {
    count_from_closest(zone, problem);
  }
  return zone;
}

std::array<Range, 2> stretches_of(const RoutePair& routes, const Run& run) {
  return {{{routes.front.ways.at(run.front), routes.front.ways.at(run.front + run.sections)},
           {routes.rear.ways.at(run.rear), routes.rear.ways.at(run.rear + run.sections)}}};
}

}  // namespace etagap
