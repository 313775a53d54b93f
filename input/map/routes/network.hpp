#pragma once

#include "etagap/input/map/map.hpp"
#include "etagap/input/rule_file.hpp"

namespace etagap {

/// A map as a network, whose routes have no durations yet. Its lines are the map's.
struct MapNetwork {
  RuleFile rules;
  /// Each route's own speeds as typed, which a section that it shares may exceed.
  std::vector<Section> route_limits;
  Datum datum = Datum::none;
  /// The `safe_height` that was left out, because the heights cannot bear it.
  std::optional<Rational> withheld_height;
  std::string_view height_flaw;
  double moved = 0;  // metres
  MapNotes notes;
};

/// Takes the aircraft, all of [separation], the default speed limits and the capacities of
/// waypoints of the same name from `like`.
MapNetwork make_network(Map map, const RuleFile& like);

}  // namespace etagap
