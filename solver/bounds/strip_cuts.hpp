#pragma once

#include <optional>

#include "etagap/solver/bounds/extreme.hpp"
#include "etagap/solver/bounds/strip_recipe.hpp"

// The cuts that a recipe can choose from on one strip. Below, d is the distance of the speed from a
// speed limit, and gain(d, k, u) = d*u - k*u^2/2. Floats only: nothing here is a bound.
namespace etagap::solver {

using boost::container::static_vector;

/// A strip of time in the floats that choose its recipe.
template <class Real>
struct StripView {
  const Dynamics<Real>& dynamics;
  const Instant<Real>& first;
  const Instant<Real>& last;
  const Digits<Real>& digits;
  Instant<Real> middle;
  Real best;              // the excess of the extreme state at the middle
  Real speed_pad, noise;  // differences in speed and in reach below these may be rounding errors
};

/// A bound as a line in the speed.
template <class Real, class Choice>
struct CutLine {
  Choice choice;
  Real value, slope;
};
template <class Real>
using PositionLine = CutLine<Real, PositionCut<Real>>;
template <class Real>
using SlackLine = CutLine<Real, SlackCut<Real>>;

/// The longest constant u that a limit's ramp allows all through the strip.
template <class Real>
Real shortest(const StripView<Real>& strip, bool slow, Real Limit<Real>::*time) {
  return slow ? std::min(strip.first.slow.*time, strip.last.slow.*time)
              : std::min(strip.first.fast.*time, strip.last.fast.*time);
}

/// (speed_part(to) - speed_part(from)) / (to - from), for two excesses.
template <class Real>
Real chord_slope(const Dynamics<Real>& dynamics, const Real& from, const Real& to) {
  return dynamics.linear + dynamics.quadratic * (2 * dynamics.v_min + from + to);
}

/// d <= k*T: up to here, the rear's own slow ramp fades within the time that it has.
template <class Real>
Real fade_end(const StripView<Real>& strip) {
  return strip.dynamics.own_rate * shortest(strip, true, &Limit<Real>::own_time);
}

/// u > chord_slope(0, excess), for the tangent to that ramp at `excess`: then the sum grows
/// towards v_min, and overshoots there.
template <class Real>
bool wants_fade(const StripView<Real>& strip, const Real& excess) {
  const Dynamics<Real>& dynamics = strip.dynamics;
  const Real longest = std::max(strip.first.slow.own_time, strip.last.slow.own_time);
  return dynamics.shape == Shape::convex && dynamics.model == Model::exact &&
         std::min<Real>(longest, excess / dynamics.own_rate) >
             chord_slope<Real>(dynamics, 0, excess);
}

/// ramp(d, k, T) >= gain(d, k, u) for each allowed u, with equality at u = min(d/k, T).
/// Gives the best constant u for `distance`, and the whole time, where the model allows them.
template <class Real>
static_vector<Cut<Real>, 2> cuts_for(const StripView<Real>& strip, const Real& distance,
                                     const Real& rate, const Real& shortest_time) {
  const Cut<Real> whole{RampTime::whole, 0};
  if (strip.dynamics.model != Model::exact) {
    return strip.dynamics.model == Model::paper ? static_vector<Cut<Real>, 2>{{}, whole}
                                                : static_vector<Cut<Real>, 2>(1);
  }
  const Real fade = std::max<Real>(0, distance / rate);
  const Real most = shortest_time * (1 - rounding_pad<Real>());
  const Cut<Real> constant{RampTime::constant,
                           strip.digits.round(std::min(fade, most), Round::down)};
  return fade <= most ? static_vector<Cut<Real>, 2>{constant}
                      : static_vector<Cut<Real>, 2>{constant, whole};
}

template <class Real>
const Real& u_of(const Cut<Real>& cut, const Real& time) {
  return cut.kind == RampTime::whole ? time : cut.u;
}

/// signed position <= base - gain(d, own_rate, u), for each limit at the strip's middle, as lines
/// through the excess `at` of the leaf `from`-`to`. Each slope includes the speed part's.
template <class Real>
static_vector<PositionLine<Real>, 4> position_lines(const StripView<Real>& strip, const Real& from,
                                                    const Real& at, const Real& to) {
  const Dynamics<Real>& dynamics = strip.dynamics;
  const Real drift = dynamics.shape == Shape::convex ? chord_slope(dynamics, from, to)
                                                     : chord_slope(dynamics, at, at);
  const Real& rate = dynamics.own_rate;
  static_vector<PositionLine<Real>, 4> lines;
  for (const bool slow : {true, false}) {
    const Limit<Real>& limit = slow ? strip.middle.slow : strip.middle.fast;
    const Real distance = slow ? at : dynamics.spread - at;
    if (slow && from == 0 && wants_fade(strip, to) && to <= fade_end(strip) - strip.speed_pad / 2) {
      lines.push_back({{slow, {RampTime::fade, 0}},
                       limit.base - at * to / (2 * rate),
                       drift - to / (2 * rate)});
      continue;
    }
    for (const Cut<Real>& cut :
         cuts_for(strip, distance, rate, shortest(strip, slow, &Limit<Real>::own_time))) {
      const Real& u = u_of(cut, limit.own_time);
      lines.push_back(
          {{slow, cut}, limit.base - u * (distance - rate * u / 2), slow ? drift - u : drift + u});
    }
  }
  return lines;
}

/// slack - gain(d, own_rate, u1) - gain(d, other_rate, u2) >= 0, as `value - slope * d >= 0`.
template <class Real>
SlackLine<Real> slack_line(const Dynamics<Real>& dynamics, const SlackCut<Real>& cut,
                           const Instant<Real>& instant) {
  const Limit<Real>& limit = binding_limit(dynamics.shape, instant);
  const Real& own = u_of(cut.own, limit.own_time);
  const Real& other = u_of(cut.other, limit.other_time);
  return {cut,
          limit.slack + (dynamics.own_rate * own * own + dynamics.other_rate * other * other) / 2,
          own + other};
}

/// A cut of the slack, and the distance from the limit beyond which it rules out every state.
template <class Real>
struct Fence {
  SlackCut<Real> cut;
  Real distance;
};

/// d <= value / slope: the cut that confines the speed most closely at both of two instants.
template <class Real>
std::optional<Fence<Real>> fence_for(const StripView<Real>& strip, const Instant<Real>& one,
                                     const Instant<Real>& other) {
  const Dynamics<Real>& dynamics = strip.dynamics;
  const bool slow = dynamics.shape == Shape::convex;
  const Real distance =
      std::max({widest(dynamics, binding_limit(dynamics.shape, one)),
                widest(dynamics, binding_limit(dynamics.shape, other)), strip.speed_pad});
  std::optional<Fence<Real>> best;
  const auto others = cuts_for(strip, distance, dynamics.other_rate,
                               shortest(strip, slow, &Limit<Real>::other_time));
  for (const Cut<Real>& own : cuts_for(strip, distance, dynamics.own_rate,
                                       shortest(strip, slow, &Limit<Real>::own_time))) {
    for (const Cut<Real>& second : others) {
      const auto at_one = slack_line<Real>(dynamics, {own, second}, one);
      const auto at_other = slack_line<Real>(dynamics, {own, second}, other);
      if (at_one.slope > 0 && at_other.slope > 0) {
        const Real bound =
            std::max<Real>(at_one.value / at_one.slope, at_other.value / at_other.slope);
        if (!best || bound < best->distance) {
          best = {at_one.choice, bound};
        }
      }
    }
  }
  return best;
}

}  // namespace etagap::solver
