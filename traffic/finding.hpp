#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/verdict.hpp"
#include "etagap/input/rule_file.hpp"

namespace etagap {

/// Two flights in the order of entry, by their places in the schedule's list of flights.
struct FlightPair {
  std::size_t front = 0, rear = 0;
};

/// All but a conflict are reservations: the rule is silent there, and a reader would not be.
enum class FindingKind { conflict, hand_over, alongside };
constexpr Names<3> names_of(FindingKind /*any*/) {
  return {"conflict", "close hand-over", "tracks alongside"};
}

/// What an audit has against two flights, on one track or on a network.
struct Finding {
  FlightPair pair;
  FindingKind kind = FindingKind::conflict;
  /// Refuted if the two can break the rule. Otherwise undecided, as every reservation is.
  Verdict verdict = Verdict::undecided;
  Rational gap;           ///< between their entries
  Rational clearing_gap;  ///< a conflict is clear at this gap, and a reservation just above it
  std::string where{};    ///< the place in words; empty on one track
  std::optional<Position> at{};  ///< of a conflict on a network
  std::optional<Rational>
      earlier{};              ///< there, the rear also clears it by entering so much earlier
  bool is_exclusive = false;  ///< on one track, nothing less than the front's stay clears it
  std::string cause{};        ///< why a conflict is undecided, and what to try
};

/// A spell in which a waypoint can have more visits than its capacity allows. It is a violation.
struct Overload {
  std::string waypoint;  ///< its name; on one track, "entry" or "exit"
  Capacity capacity;
  std::vector<std::size_t> flights{};  ///< their places in the schedule's list, as they come there
  std::size_t visits = 0;              ///< the most that can fall within less than `per`
};

inline bool is_conflict(const Finding& finding) { return finding.kind == FindingKind::conflict; }

}  // namespace etagap
