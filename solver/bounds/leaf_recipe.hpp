#pragma once

#include "etagap/solver/bounds/strip_cuts.hpp"

// The weights for one leaf: a small linear programme over its cuts, solved at the middle of the
// strip by trying each basis.
namespace etagap::solver {

/// The greatest slope*x + quadratic*x^2 for -below <= x <= above: how much a line can gain within
/// a leaf. For a convex shape the slope is already the chord's, so no quadratic is left.
template <class Real>
Real rise(const Dynamics<Real>& dynamics, const Real& slope, const Real& below, const Real& above) {
  using std::abs;
  const Real& room = slope > 0 ? above : below;
  if (dynamics.shape != Shape::concave) {
    return abs(slope) * room;
  }
  const Real step = std::min<Real>(room, abs(slope) / (-2 * dynamics.quadratic));
  return step * (abs(slope) + dynamics.quadratic * step);
}

/// position <= (1 - share) * main + share * second, with the share at which the slopes cancel.
template <class Real>
void try_pair(const PositionLine<Real>& rising, const PositionLine<Real>& falling, Real& to_beat,
              LeafRecipe<Real>& leaf) {
  // The steeper line gets the smaller share, which is the one that a float holds precisely.
  const bool rising_is_main = rising.slope < -falling.slope;
  const auto& main = rising_is_main ? rising : falling;
  const auto& second = rising_is_main ? falling : rising;
  const Real share = main.slope / (main.slope - second.slope);
  const Real value = main.value + share * (second.value - main.value);
  if (value < to_beat) {
    to_beat = value;
    leaf = {0, false, main.choice, second.choice, share, {}, 0};
  }
}

/// position <= line + weight * slack left, with the weight at which the slopes cancel.
template <class Real>
void try_slack(const Dynamics<Real>& dynamics, const PositionLine<Real>& line,
               const SlackLine<Real>& slack, const Real& at, Real& to_beat,
               LeafRecipe<Real>& leaf) {
  const bool slow = dynamics.shape == Shape::convex;
  const Real weight = (slow ? line.slope : -line.slope) / slack.slope;
  const Real value =
      line.value + weight * (slack.value - slack.slope * (slow ? at : dynamics.spread - at));
  if (weight > 0 && value < to_beat) {
    to_beat = value;
    leaf = {0, false, line.choice, {}, 0, slack.choice, weight};
  }
}

/// The least bound on the excesses `from` to `to`: one position bound, two that slope against each
/// other, or one that the slack holds back.
template <class Real>
LeafRecipe<Real> leaf_recipe(const StripView<Real>& strip, const Real& from, const Real& to,
                             bool uses_slack) {
  const Dynamics<Real>& dynamics = strip.dynamics;
  const Real at = std::max(from, std::min(to, strip.best));
  const auto lines = position_lines(strip, from, at, to);
  LeafRecipe<Real> leaf;
  std::optional<Real> least;
  for (const auto& line : lines) {
    const Real value = line.value + rise<Real>(dynamics, line.slope, at - from, to - at);
    if (!least || value < *least) {
      least = value;
      leaf.main = line.choice;
    }
  }
  Real to_beat = least.value_or(0) - strip.noise;
  for (const auto& rising : lines) {
    for (const auto& falling : lines) {
      if (rising.slope > 0 && falling.slope < 0) {
        try_pair(rising, falling, to_beat, leaf);
      }
    }
  }
  if (const std::optional<Fence<Real>> fence =
          uses_slack ? fence_for(strip, strip.middle, strip.middle) : std::nullopt) {
    for (const auto& line : lines) {
      try_slack(dynamics, line, slack_line(dynamics, fence->cut, strip.middle), at, to_beat, leaf);
    }
  }
  leaf.second_share = strip.digits.round(leaf.second_share);
  leaf.slack_weight = strip.digits.round(leaf.slack_weight);
  return leaf;
}

}  // namespace etagap::solver
