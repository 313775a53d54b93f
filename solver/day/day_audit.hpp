#pragma once

#include <vector>

#include "etagap/input/traffic/reservations.hpp"
#include "etagap/solver/day/zone_gaps.hpp"
#include "etagap/solver/workers.hpp"

namespace etagap {

/// Two flights that are refuted or undecided in some zone.
struct Conflict {
  std::size_t meeting = 0, end = 0;  // the pair's are those from the one to before the other
  std::size_t worst = 0;             // the meeting that gives the verdict
  /// By how much the second flight must enter later, or earlier, to clear the first in every zone.
  Rational later, earlier;
};

struct DayAudit {
  std::vector<Meeting> meetings;
  std::vector<Ruling> rulings;  // one for each meeting
  std::vector<Conflict> conflicts;
  std::vector<Reservation> reservations;
};

/// Settles every pair of a network's flights in every zone.
DayAudit audit_day(ZoneGaps& gaps, const Entries& entries, const Workers& workers = {});

/// Makes `conflicts` those that the rulings give.
void find_conflicts(ZoneGaps& gaps, const Entries& entries, DayAudit& audit,
                    const Workers& workers);

}  // namespace etagap
