#pragma once

#include <string>
#include <vector>

#include "etagap/traffic/traffic.hpp"

// Where a day's zones are. The words leave the routes out, so that all the zones at one merge or
// crossing read the same.
namespace etagap {

struct ZonePlace {
  std::string where;
  Position at;
};

ZonePlace place_of(const Traffic& traffic, const SharedZone& zone);

using Polyline = std::vector<Position>;

/// The stretches of both routes on which the zone lies. That of a lone waypoint is one point.
std::vector<Polyline> lines_of(const Traffic& traffic, const SharedZone& zone);

}  // namespace etagap
