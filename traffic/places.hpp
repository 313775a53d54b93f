#pragma once

#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

// Places on a network's routes, in the rule file's names and in metres.
namespace etagap {

struct NamedRoute {
  std::string name;
  std::vector<std::string> waypoints;
  std::vector<Rational> ways;  // how far along the route each waypoint is
};

NamedRoute named_route(const RuleFile& rules, const Route& route);

/// The routes of a pair. Both are empty on one track.
struct RoutePair {
  NamedRoute front, rear;
};

inline const NamedRoute& route_of(const RoutePair& routes, Role role) {
  return role == Role::front ? routes.front : routes.rear;
}

std::size_t nearest_waypoint(const NamedRoute& route, const Rational& way);

/// "at 'M'", "120.5 m before 'M'" or "80 m after 'M'", by the nearest waypoint or by the one given.
std::string place_text(const NamedRoute& route, const Rational& way);
std::string place_text(const NamedRoute& route, const Rational& way, std::size_t waypoint);

/// "120 m before 'M' on 'north' and 80 m after 'W' on 'west'", or once if both read the same.
std::string places_text(const RoutePair& routes, const Rational& front, const Rational& rear);

/// "the shared waypoint 'M'", "the shared track from 'M' to 'E'", or "the track from 'M' to 'E',
/// flown both ways".
std::string run_text(const RoutePair& routes, const Run& run);

/// A position at which both routes have a waypoint, by its index on each.
struct SharedWaypoint {
  std::string name;  // the front's name for it
  std::size_t front = 0, rear = 0;
  /// What to add to the gap between the entries to get that between the ETAs here.
  Range shift;
};

/// In the order in which the front passes them; none on one track.
std::vector<SharedWaypoint> shared_waypoints(const Problem& problem, const RoutePair& routes);

/// "'M'", with which passage it is if a route comes there more than once.
std::string waypoint_text(const RoutePair& routes, const SharedWaypoint& waypoint);

}  // namespace etagap
