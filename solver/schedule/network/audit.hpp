#pragma once

#include <vector>

#include "etagap/solver/schedule/network/zone_gaps.hpp"
#include "etagap/solver/workers.hpp"

namespace etagap {

struct NetworkAudit {
  std::vector<Meeting> meetings;
  std::vector<Ruling> rulings;       // one for each meeting
  std::vector<Finding> conflicts{};  // one for each pair that does not hold in some zone
  /// For each conflict, those zones. The one that gives the verdict is first.
  std::vector<std::vector<std::size_t>> zones{};
};

/// Settles every pair of a network's flights in every zone.
NetworkAudit audit_network(ZoneGaps& gaps, const Entries& entries, const Workers& workers = {});

/// Makes the conflicts those that the rulings give.
void find_conflicts(ZoneGaps& gaps, const Entries& entries, NetworkAudit& audit, unsigned jobs);

}  // namespace etagap
