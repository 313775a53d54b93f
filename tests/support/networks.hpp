#pragma once

#include <functional>

#include "problems.hpp"

// Networks for tests, benchmarks and the stress run.
namespace etagap::testing {

Section section_through(std::vector<Position> points, const Rational& v_min, const Rational& v_max);

/// Both fly from waypoint to waypoint at a steady speed, under NMAC with 200 m and no delay.
Problem steady_network(const std::vector<Position>& front, const Rational& front_speed,
                       const std::vector<Position>& rear, const Rational& rear_speed);

/// A problem on one track, laid out towards the east. Its lengths must be whole millimetres.
Problem laid_straight(Problem problem);

/// Every point of both routes moved. The lengths are left as they are.
Problem moved(Problem problem, const std::function<Position(const Position&)>& move);

/// About the vertical, by an angle whose sine and cosine are rational.
Position turned(const Position& at);

/// With no gap, the routes are apart.
struct NetworkReference {
  std::string shape;
  Problem problem;
  std::optional<Rational> gap;
};

std::vector<NetworkReference> reference_networks(std::string_view file = "networks.csv");

/// Two flyable routes among a few waypoints, so that they often merge, split, cross and meet head
/// on. Half are on a grid, where legs are parallel, touch and stand upright.
Problem random_network(Random& random);

/// The same errors in every section.
Problem with_errors(Problem problem, const Errors& errors);

/// Two routes of many short sections that wind about one line, each at speeds of its own.
Problem random_winding_network(Random& random);

/// A random network with errors from none to RNP 0.3, which may differ from section to section.
Problem random_wandering_network(Random& random);

}  // namespace etagap::testing
