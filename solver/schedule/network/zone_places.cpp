#include "etagap/solver/schedule/network/zone_places.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "etagap/certs/zones.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap {
namespace {

/// The runs of a zone for RSS, or those that a zone for NMAC lies around.
std::vector<Run> runs_within(const Problem& problem, const SharedZone& shared) {
  if (shared.zone.legs.empty() || shared.is_open) {
    return shared.zone.runs;
  }
  std::vector<Run> runs = runs_of(problem);
  std::erase_if(runs, [&](const Run& run) {
    return !std::ranges::binary_search(shared.zone.legs, legs_on(problem, run));
  });
  return runs;
}

Range stretch_of(const std::vector<Rational>& ways, const Run& run) {
  return {ways[run.front], ways[run.front + run.sections]};
}

ZonePlace place_on_runs(const Problem& problem, const RoutePair& routes,
                        const std::vector<Run>& runs) {
  std::set<std::string> names;
  for (const Run& run : runs) {
    // A track that is flown both ways is named in the same direction from either side.
    const bool turns =
        run.opposed && routes.rear.waypoints[run.rear] < routes.front.waypoints[run.front];
    names.insert(
        turns ? run_text({routes.rear, routes.front}, {run.rear, run.front, run.sections, true})
              : run_text(routes, run));
  }
  const auto [start, end] = stretch_of(routes.front.ways, runs.front());
  const Rational middle = (start + end) / 2;
  return {fmt::format("{}", fmt::join(names, " and ")),
          position_on(leg_at(legs_of(problem.sections), middle), middle)};
}

/// Where the tracks are nearest; or if only flying on brings them near, where that does.
Closest closest_of(Problem problem, const Zone& zone) {
  const Rational reaction_time = std::exchange(problem.separation.delay, 0);
  std::optional<Closest> best;
  for (int attempt = 0; attempt < 2 && !best; ++attempt, problem.separation.delay = reaction_time) {
    const Airspace airspace(problem);
    for (const LegPair& legs : zone.legs.empty() ? zone.touches : zone.legs) {
      if (std::optional<Closest> closest = closest_in(airspace.space(legs));
          closest && (!best || closest->squared_distance < best->squared_distance)) {
        best = std::move(closest);
      }
    }
  }
  return best.value();
}

Polyline line_along(const std::vector<Leg>& legs, const Range& stretch) {
  const auto point = [&](const Rational& way) { return position_on(leg_at(legs, way), way); };
  Polyline line{point(stretch.least)};
  for (const Leg& leg : legs) {
    if (stretch.least < leg.start && leg.start < stretch.most) {
      line.push_back(*leg.from);
    }
  }
  if (stretch.least < stretch.most) {
    line.push_back(point(stretch.most));
  }
  return line;
}

}  // namespace

ZonePlace place_of(const Traffic& traffic, const SharedZone& zone) {
  const Problem problem = traffic.routes_of(zone.courses);
  const RoutePair routes{traffic.names_of(zone.courses[0]), traffic.names_of(zone.courses[1])};
  if (const std::vector<Run> runs = runs_within(problem, zone); !runs.empty()) {
    return place_on_runs(problem, routes, runs);
  }
  const auto [approach, squared_distance, errors] = closest_of(problem, zone.zone);
  const auto in_words = [](const NamedRoute& route, const Rational& way) {
    const Rational& waypoint = route.ways[nearest_waypoint(route, way)];
    return place_text(route, waypoint + round_to(way - waypoint, 1, Round::nearest));
  };
  const std::set places{in_words(routes.front, approach.front),
                        in_words(routes.rear, approach.rear)};
  return {fmt::format("the {} {}", squared_distance == 0 ? "crossing" : "close pass",
                      fmt::join(places, " and ")),
          position_on(legs_of(problem.sections)[approach.legs.front], approach.front)};
}

std::vector<Polyline> lines_of(const Traffic& traffic, const SharedZone& zone) {
  const Problem problem = traffic.routes_of(zone.courses);
  const auto& [legs, runs, touches] = zone.zone;
  if (legs.empty() && touches.empty()) {
    return {line_along(legs_of(problem.sections),
                       stretch_of(waypoint_ways(problem.sections), runs.front()))};
  }
  const Airspace airspace(problem, legs.empty() ? Nearness::touching : Nearness::nmac);
  const auto [front, rear] = stretches_of(airspace, legs.empty() ? touches : legs);
  return {line_along(airspace.legs(Role::front), front),
          line_along(airspace.legs(Role::rear), rear)};
}

}  // namespace etagap
