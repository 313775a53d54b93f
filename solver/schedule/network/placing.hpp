#pragma once

#include <optional>
#include <vector>

#include "etagap/solver/schedule/network/zone_gaps.hpp"
#include "etagap/solver/workers.hpp"
#include "etagap/traffic/meetings.hpp"

namespace etagap {

struct Placement {
  Entries entries;
  /// For each flight, the zone that forbids one step earlier. Nothing if none does: it waits only
  /// for the next step, or to avoid a reservation. The counters of Capacities follow the zones.
  std::vector<std::optional<std::size_t>> causes;
};

/// Fixed flights keep their entries, even if they conflict. In order of request, each other flight
/// gets the earliest multiple of `step` that is safe against all fixed flights and all placed
/// before it, ahead of them or behind, overloads no waypoint, and gives no cause for a reservation.
Placement place_on_network(ZoneGaps& gaps, const Rational& step, const Workers& workers = {});

}  // namespace etagap
