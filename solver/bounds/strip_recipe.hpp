#pragma once

#include <boost/container/static_vector.hpp>

#include "etagap/certs/certificate.hpp"
#include "etagap/solver/bounds/reach.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"

// How to bound the reach over a strip of time: which inequalities to add up, with which weights,
// for each range of speeds. Floats choose the recipe. Any recipe gives a true bound once intervals
// evaluate it (rigorous.hpp); a good one is tight to second order in the strip's width.
// docs/solver.md defines the words, with an example.
namespace etagap::solver {

/// The u at which a ramp is replaced by dv*u - k*u^2/2, which is never more.
template <class Real>
struct Cut {
  RampTime kind = RampTime::constant;
  Real u = 0;
};

/// The bound on the position from one of the two speed limits.
template <class Real>
struct PositionCut {
  bool slow = true;
  Cut<Real> cut;
};

/// The bound on the speed from the slack: the slow limit's for the rear, the fast one's for the
/// front. The other never binds at an extreme state.
template <class Real>
struct SlackCut {
  Cut<Real> own, other;
};

template <class Real>
struct LeafRecipe {
  Real up_to = 0;            // a speed; the last leaf ends at v_max instead
  bool unreachable = false;  // `slack` alone shows that no state is here
  PositionCut<Real> main, second;
  Real second_share = 0;
  SlackCut<Real> slack;
  Real slack_weight = 0;
};

constexpr std::size_t most_leaves = 6;
template <class Real>
using StripRecipe = boost::container::static_vector<LeafRecipe<Real>, most_leaves>;

template <class Num>
const Limit<Num>& binding_limit(Shape shape, const Instant<Num>& instant) {
  return shape == Shape::convex ? instant.slow : instant.fast;
}

/// `first` and `last` lie in one phase. Every number in the recipe is rounded to `digits`.
template <class Real>
StripRecipe<Real> strip_recipe(const Dynamics<Real>& dynamics, const Instant<Real>& first,
                               const Instant<Real>& last, const Digits<Real>& digits);

}  // namespace etagap::solver
