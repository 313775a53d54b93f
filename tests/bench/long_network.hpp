#pragma once

#include "networks.hpp"
#include "versus/long_route.hpp"

namespace etagap::testing {

enum class Layout { crossing, merge, one_route };

/// The sections of long_route as single legs that zigzag. The rear flies the front's route, or its
/// mirror image up to the middle waypoint, or all of that image.
inline Problem long_network(long legs, Layout layout) {
  Problem problem = long_route(legs);
  const auto middle = static_cast<std::size_t>(legs / 2);
  Position at;
  for (std::size_t index = 0; index < problem.sections.size(); ++index) {
    Section& section = problem.sections[index];
    const Position from = at;
    at.east += section.length * (index % 2 == 0 ? 3 : 4) / 5;
    at.north += section.length * (index % 2 == 0 ? 4 : 3) / 5;
    section.points = {from, at};
  }
  problem.rear_sections = problem.sections;
  const Rational axis = problem.sections[middle].points.front().north;
  const std::size_t mirrored = layout == Layout::crossing ? problem.sections.size()
                               : layout == Layout::merge  ? middle
                                                          : 0;
  for (std::size_t index = 0; index < mirrored; ++index) {
    for (Position& point : problem.rear_sections[index].points) {
      point.north = 2 * axis - point.north;
    }
  }
  return problem;
}

}  // namespace etagap::testing
