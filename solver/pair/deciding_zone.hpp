#pragma once

#include <array>
#include <string>
#include <vector>

#include "etagap/certs/zones.hpp"
#include "etagap/traffic/places.hpp"

namespace etagap {

/// The zone that a network's witness is in, and how to lay the two routes side by side there.
struct DecidingZone {
  std::vector<LegPair> legs;        // for NMAC
  std::array<Range, 2> stretches;   // of the front's route and the rear's
  std::array<Rational, 2> origins;  // the point of each route that positions count from
  std::string origin_name;
};

DecidingZone deciding_zone(const Problem& problem, const Witness& witness, const RoutePair& routes);

/// The stretch of each route that a run takes.
std::array<Range, 2> stretches_of(const RoutePair& routes, const Run& run);

}  // namespace etagap
