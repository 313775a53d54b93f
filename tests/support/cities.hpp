#pragma once

#include <string>

#include "etagap/input/rule_file.hpp"
#include "problems.hpp"

// Rule files and schedules of whole cities, for tests and the benchmark.
namespace etagap::testing {

struct CityShape {
  std::size_t side = 12;  // waypoints along each side of a crooked grid
  std::size_t routes = 100;
  long spacing = 1500;  // metres
  /// With random heights, separation, tolerance, ranges of durations and a second type.
  bool is_varied = false;
  long track_error = 0;  // in metres, with a third of it in height; 0 states none
};

/// Each route goes between two random waypoints, by straight and diagonal sections of which some
/// are bent. So they merge, split, meet head on, and cross with and without a waypoint.
std::string city_rules(Random& random, const CityShape& shape);

/// Flights on random routes, asked for at random times within `seconds`. `own_percent` of them give
/// durations of their own.
std::string city_requests(Random& random, const RuleFile& rules, std::size_t flights,
                          std::size_t seconds, std::size_t own_percent = 0);

/// All fly at 62.5 m/s and keep 200 m with no delay, so gaps have closed forms. 'east' and 'north'
/// cross at right angles at the waypoint X after 16 s, 'back' is 'east' the other way, 'over'
/// crosses 'east' with no waypoint, and 'far' meets no other.
std::string crossroads_rules();

}  // namespace etagap::testing
