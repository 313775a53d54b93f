#include "etagap/traffic/places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "etagap/certs/track.hpp"

namespace etagap {
namespace {

/// The least and the most time from the entry to each waypoint.
std::vector<Range> times_to_waypoints(const FlightPlan& plan) {
  std::vector<Range> times(1);
  times.reserve(plan.durations.size() + 1);
  for (const auto& [least, most] : plan.durations) {
    times.push_back({times.back().least + least, times.back().most + most});
  }
  return times;
}

}  // namespace

NamedRoute named_route(const RuleFile& rules, const Route& route) {
  NamedRoute named{route.name, {}, {0}};
  for (const std::size_t waypoint : route.waypoints) {
    named.waypoints.push_back(rules.waypoints[waypoint].name);
  }
  for (const std::size_t section : route.sections) {
    named.ways.emplace_back(named.ways.back() + rules.sections[section].length);
  }
  return named;
}

std::size_t nearest_waypoint(const NamedRoute& route, const Rational& way) {
  const auto next = std::ranges::lower_bound(route.ways.begin() + 1, route.ways.end() - 1, way);
  return static_cast<std::size_t>(next - route.ways.begin()) - (2 * way < *next + next[-1] ? 1 : 0);
}

std::string place_text(const NamedRoute& route, const Rational& way) {
  return place_text(route, way, nearest_waypoint(route, way));
}

std::string place_text(const NamedRoute& route, const Rational& way, std::size_t waypoint) {
  const std::string name = in_quotes(route.waypoints.at(waypoint));
  const std::string metres = to_decimal(abs(way - route.ways[waypoint]), 1);
  return metres == "0" ? "at " + name
                       : fmt::format("{} m {} {}", metres,
                                     way < route.ways[waypoint] ? "before" : "after", name);
}

std::string places_text(const RoutePair& routes, const Rational& front, const Rational& rear) {
  const std::string first = place_text(routes.front, front);
  const std::string second = place_text(routes.rear, rear);
  return first == second && first.starts_with("at ")
             ? first
             : fmt::format("{} on {} and {} on {}", first, in_quotes(routes.front.name), second,
                           in_quotes(routes.rear.name));
}

std::string run_text(const RoutePair& routes, const Run& run) {
  const std::string from = in_quotes(routes.front.waypoints.at(run.front));
  const std::string to = in_quotes(routes.front.waypoints.at(run.front + run.sections));
  return run.sections == 0 ? "the shared waypoint " + from
         : run.opposed     ? fmt::format("the track from {} to {}, flown both ways", from, to)
                           : fmt::format("the shared track from {} to {}", from, to);
}

std::vector<SharedWaypoint> shared_waypoints(const Problem& problem, const RoutePair& routes) {
  if (!is_network(problem)) {
    return {};
  }
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const Run& run : runs_of(problem)) {
    for (std::size_t step = 0; step <= run.sections; ++step) {
      pairs.emplace(run.front + step, run.rear + (run.opposed ? run.sections - step : step));
    }
  }
  const std::vector<Range> front_times = times_to_waypoints(problem.front);
  const std::vector<Range> rear_times = times_to_waypoints(problem.rear);
  std::vector<SharedWaypoint> shared;
  shared.reserve(pairs.size());
  for (const auto& [front, rear] : pairs) {
    shared.push_back({routes.front.waypoints.at(front),
                      front,
                      rear,
                      {rear_times[rear].least - front_times[front].most,
                       rear_times[rear].most - front_times[front].least}});
  }
  return shared;
}

std::string waypoint_text(const RoutePair& routes, const SharedWaypoint& waypoint) {
  std::string passages;
  for (const Role role : {Role::front, Role::rear}) {
    const std::vector<std::string>& names = route_of(routes, role).waypoints;
    const auto here = names.begin() + static_cast<std::ptrdiff_t>(
                                          role == Role::front ? waypoint.front : waypoint.rear);
    if (std::ranges::count(names, *here) > 1) {
      passages += fmt::format("{}the {}'s passage {}", passages.empty() ? "" : ", ", name_of(role),
                              std::count(names.begin(), here + 1, *here));
    }
  }
  return in_quotes(waypoint.name) + (passages.empty() ? "" : " (" + passages + ")");
}

}  // namespace etagap
