#pragma once

#include <vector>

#include "etagap/solver/schedule/network/audit.hpp"

namespace etagap {

/// A certificate to write, for two plans in some of their zones.
struct NetworkCover {
  enum class Kind {
    proof,
    refutation,
    flight  ///< of a plan that has no other certificate: it shows only that the plan can be flown
  };
  Kind kind = Kind::proof;
  std::size_t front = 0, rear = 0;  // in Traffic::plans
  Zone zone;
  Rational gap;
  /// The meetings that it serves, and for each whether the rear's flight is the one to enter first.
  std::vector<std::pair<std::size_t, bool>> meetings;
};

/// Few certificates that together settle every decided meeting, and show a flight of every plan.
/// Two plans share one for all the zones that are safe at the least of their gaps.
std::vector<NetworkCover> cover_meetings(ZoneGaps& gaps, const Entries& entries,
                                         const NetworkAudit& audit);

}  // namespace etagap
