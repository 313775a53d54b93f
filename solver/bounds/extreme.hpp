#pragma once

#include <algorithm>

#include "etagap/solver/bounds/reach.hpp"
#include "etagap/solver/numeric/short_numbers.hpp"

// The most dangerous state at one instant, in closed form. Speeds are given as their `excess` over
// v_min. `Real` is a float, where the result only guides, or Rational. Nothing here is a bound.
namespace etagap::solver {

/// The greatest distance*u - rate*u^2/2 over the u that the model allows within `time`.
template <class Real>
Real ramp(Model model, const Real& distance, const Real& rate, const Real& time) {
  if (model == Model::speed) {
    return 0;
  }
  if (model == Model::exact && distance <= rate * time) {
    return distance * distance / (2 * rate);
  }
  return std::max<Real>(0, time * (distance - rate * time / 2));
}

/// The slack that a speed at `distance` from a limit uses up.
template <class Real>
Real slack_used(const Dynamics<Real>& dynamics, const Limit<Real>& limit, const Real& distance) {
  return ramp(dynamics.model, distance, dynamics.own_rate, limit.own_time) +
         ramp(dynamics.model, distance, dynamics.other_rate, limit.other_time);
}

/// The greatest d with slack_used(d) <= slack: how far from a limit the speed can be before the
/// waypoints are out of reach.
template <class Real>
Real widest(const Dynamics<Real>& dynamics, const Limit<Real>& limit) {
  if (slack_used(dynamics, limit, dynamics.spread) <= limit.slack) {
    return dynamics.spread;
  }
  // Of the two ramps, the `brief` one is the first to run out of time.
  const bool own_is_brief =
      dynamics.own_rate * limit.own_time <= dynamics.other_rate * limit.other_time;
  const Real& brief_rate = own_is_brief ? dynamics.own_rate : dynamics.other_rate;
  const Real& long_rate = own_is_brief ? dynamics.other_rate : dynamics.own_rate;
  const Real& brief_time = own_is_brief ? limit.own_time : limit.other_time;
  const Real& long_time = own_is_brief ? limit.other_time : limit.own_time;
  const Real room = limit.slack + brief_rate * brief_time * brief_time / 2;
  Real both_whole = (room + long_rate * long_time * long_time / 2) / (brief_time + long_time);
  if (dynamics.model == Model::paper) {
    return brief_time > 0 ? std::min<Real>(both_whole, room / brief_time) : both_whole;
  }
  if (both_whole >= long_rate * long_time) {
    return both_whole;
  }
  const Real square = 2 * limit.slack * brief_rate * long_rate / (brief_rate + long_rate);
  if (square <= brief_rate * brief_time * brief_rate * brief_time) {
    return square_root(square);
  }
  return 2 * room /
         (brief_time + square_root(Real(brief_time * brief_time + 2 * room / long_rate)));
}

/// signed position <= base - ramp(d, own_rate, own_time), for a speed at d from that limit.
template <class Real>
Real allowed(const Dynamics<Real>& dynamics, const Limit<Real>& limit, const Real& distance) {
  return limit.base - ramp(dynamics.model, distance, dynamics.own_rate, limit.own_time);
}

template <class Real>
Real position_at(const Dynamics<Real>& dynamics, const Instant<Real>& instant, const Real& excess) {
  return std::min(allowed(dynamics, instant.slow, excess),
                  allowed(dynamics, instant.fast, Real(dynamics.spread - excess)));
}

template <class Real>
Real reach_at(const Dynamics<Real>& dynamics, const Instant<Real>& instant, const Real& excess) {
  return position_at(dynamics, instant, excess) +
         speed_part(dynamics, Real(dynamics.v_min + excess));
}

/// The distance from a limit at which its own ramp changes form.
template <class Real>
Real kink(const Dynamics<Real>& dynamics, const Limit<Real>& limit) {
  return dynamics.own_rate * limit.own_time / (dynamics.model == Model::paper ? 2 : 1);
}

/// allowed(slow) = allowed(fast). The one falls and the other rises, so the position peaks here.
template <class Real>
Real crossing(const Dynamics<Real>& dynamics, const Instant<Real>& instant) {
  const auto surplus = [&](const Real& excess) -> Real {
    return allowed(dynamics, instant.slow, excess) -
           allowed(dynamics, instant.fast, Real(dynamics.spread - excess));
  };
  Real low = 0;
  Real high = dynamics.spread;
  Real at_low = surplus(low);
  Real at_high = surplus(high);
  if (at_low <= 0 || at_high >= 0) {
    return at_low <= 0 ? low : high;
  }
  const Real slow_kink = kink(dynamics, instant.slow);
  const Real fast_kink = dynamics.spread - kink(dynamics, instant.fast);
  for (const Real& point : {slow_kink, fast_kink}) {
    if (low < point && point < high) {
      const Real value = surplus(point);
      (value > 0 ? low : high) = point;
      (value > 0 ? at_low : at_high) = value;
    }
  }
  // Between the kinks the surplus is one quadratic.
  const int bends = (low >= fast_kink ? 1 : 0) - (high <= slow_kink ? 1 : 0);
  const Real curvature = (dynamics.model == Model::exact ? bends : 0) / (2 * dynamics.own_rate);
  const Real fall = (at_low - at_high) / (high - low) + curvature * (high - low);
  const Real root = square_root(std::max<Real>(0, fall * fall - 4 * curvature * at_low));
  return fall + root > 0 ? std::min<Real>(high, low + 2 * at_low / (fall + root)) : high;
}

/// For the front: where a lower speed stops paying for the position that it costs.
template <class Real>
Real turning_point(const Dynamics<Real>& dynamics, const Instant<Real>& instant) {
  if (dynamics.model == Model::speed) {
    return 0;
  }
  const Real braking = -1 / (2 * dynamics.quadratic);
  const Real unhurried = dynamics.model == Model::exact
                             ? Real(dynamics.v_max * braking / (braking + dynamics.own_rate))
                             : Real(dynamics.v_max - kink(dynamics, instant.fast));
  return std::min<Real>(unhurried, braking * instant.fast.own_time) - dynamics.v_min;
}

/// For the rear under the paper's model: a second local maximum, below the highest speed.
template <class Real>
Real inner_peak(const Dynamics<Real>& dynamics, const Instant<Real>& instant) {
  return std::max(kink(dynamics, instant.slow), crossing(dynamics, instant));
}

template <class Real>
struct Extreme {
  Real excess, reach;
};

template <class Real>
Extreme<Real> extreme_at(const Dynamics<Real>& dynamics, const Instant<Real>& instant) {
  const Real highest = widest(dynamics, instant.slow);
  const Real lowest = dynamics.spread - widest(dynamics, instant.fast);
  const auto nearest_to = [&](const Real& wanted) {
    const Real excess = std::max(lowest, std::min(highest, wanted));
    return Extreme<Real>{excess, reach_at(dynamics, instant, excess)};
  };
  if (dynamics.shape == Shape::flat) {
    return nearest_to(crossing(dynamics, instant));
  }
  if (dynamics.shape == Shape::concave) {
    return nearest_to(std::min(crossing(dynamics, instant), turning_point(dynamics, instant)));
  }
  Extreme<Real> fastest = nearest_to(highest);
  if (dynamics.model != Model::paper) {
    return fastest;
  }
  Extreme<Real> inner = nearest_to(inner_peak(dynamics, instant));
  return inner.reach > fastest.reach ? inner : fastest;
}

}  // namespace etagap::solver
