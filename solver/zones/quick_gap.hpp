#pragma once

#include <memory>
#include <optional>

#include "etagap/certs/problem.hpp"

// For schedules, where each plan meets many others: the safe end of a gap, and nothing else.
namespace etagap {

/// Where one plan's flights can be on their route, in one role, worked out once. It never changes,
/// so threads may share it.
class FlightBounds {
 public:
  /// `problem` must be a valid network. Only the method, the tolerance, and the route and plan of
  /// `role` play a part.
  FlightBounds(const Problem& problem, Role role);

 private:
  friend std::optional<Rational> quick_safe_gap(const Problem& problem, const FlightBounds& front,
                                                const FlightBounds& rear);
  struct Transits;
  std::shared_ptr<const Transits> transits_;  // null if doubles fail, or no flight is left
};

/// A gap from which on the problem, or its zone, is safe: by intervals, with no witness and no
/// validation. It is within 1e-6 s of the minimal gap unless there are windows, or places
/// that touch decide. Nothing if doubles
/// cannot come that near, or if no gap is unsafe.
std::optional<Rational> quick_safe_gap(const Problem& problem, const FlightBounds& front,
                                       const FlightBounds& rear);

}  // namespace etagap
