#pragma once

#include <array>
#include <optional>

#include "etagap/solver/bounds/strip_plan.hpp"

// The two interval computations that every bound of the solver rests on.
namespace etagap::solver {

/// Values at `first` and `last` whose chord no state's reach exceeds in between: for a fixed speed
/// each planned sum is convex in time. Nothing if the plan uses a u that it may not, or fails to
/// rule out a leaf that it calls unreachable.
template <class Real>
std::optional<std::array<Real, 2>> reach_at_most(const StripPlan<Real>& plan,
                                                 const Dynamics<Interval<Real>>& dynamics,
                                                 const Instant<Interval<Real>>& first,
                                                 const Instant<Interval<Real>>& last);

/// A reach that some state at `instant` certainly attains or exceeds.
template <class Real>
Real reach_at_least(const Dynamics<Interval<Real>>& dynamics,
                    const Instant<Interval<Real>>& instant);

}  // namespace etagap::solver
