#pragma once

#include <array>
#include <optional>

#include "etagap/solver/bounds/slanted_recipe.hpp"
#include "etagap/solver/bounds/strip_recipe.hpp"

// The two interval computations that every bound of the solver rests on.
namespace etagap::solver {

/// The greatest value of a quadratic with end values `one` and `other`, whose graph rises
/// `bulge / 4` above their chord. It grows with each of the three, so upper bounds may stand in.
template <class Real>
Real quadratic_peak(const Real& one, const Real& other, const Real& bulge) {
  if (bulge <= 0) {
    return std::max(one, other);
  }
  const Interval<Real> difference = Interval<Real>(std::max(one, other)) - std::min(one, other);
  if (difference.lower() >= bulge) {
    return std::max(one, other);
  }
  const Interval<Real> chord_middle = (Interval<Real>(one) + other) * Real(0.5);
  return (chord_middle + (square(difference) / bulge + bulge) * Real(0.25)).upper();
}

/// Values at `first` and `last` whose chord no state's reach exceeds in between: for a fixed speed
/// each of its sums is convex in time. Nothing if the recipe uses a u that it may not, or fails to
/// rule out a leaf that it calls unreachable.
template <class Real>
std::optional<std::array<Real, 2>> reach_at_most(const StripRecipe<Real>& recipe,
                                                 const Dynamics<Interval<Real>>& dynamics,
                                                 const Instant<Interval<Real>>& first,
                                                 const Instant<Interval<Real>>& last);

/// The same for a recipe with slanted leaves.
template <class Real>
std::optional<std::array<Real, 2>> reach_at_most(const SlantedRecipe<Real>& recipe,
                                                 const Dynamics<Interval<Real>>& dynamics,
                                                 const Instant<Interval<Real>>& first,
                                                 const Instant<Interval<Real>>& last);

/// A reach that some state at `instant` certainly attains or exceeds, if speeds are not tied.
template <class Real>
Real reach_at_least(const Dynamics<Interval<Real>>& dynamics,
                    const Instant<Interval<Real>>& instant);

}  // namespace etagap::solver
