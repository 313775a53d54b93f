#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "etagap/solver/bounds/extreme.hpp"

// The way between a state and a waypoint whose speed is known to lie in a range. The way since the
// entry and the way to the exit are alike, with time and the two rates turned round.
// `Real` is a float, where the result only guides, or Rational.
namespace etagap::solver {

template <class Num>
struct Way {
  Model model = Model::exact;
  Num v_min, v_max;
  Num up, down;           // how fast the speed may rise and fall, going away from the waypoint
  Num low, high;          // the speeds at the waypoint
  Num shortest, longest;  // the time from it
};

/// A ramp at the state and one at the waypoint, which share one time. Each has a speed's distance
/// from a limit, and the rate at which that fades.
template <class Num>
struct Ramps {
  Num distance, rate, far_distance, far_rate, time;
};

template <class Num>
Ramps<Num> ramps_of(const Way<Num>& way, bool least, const Num& speed) {
  if (least) {
    return {speed - way.v_min, way.up, way.low - way.v_min, way.down, way.shortest};
  }
  return {way.v_max - speed, way.down, way.v_max - way.high, way.up, way.longest};
}

/// distance * u - rate * u^2 / 2
template <class Real>
Real gain(const Real& distance, const Real& rate, const Real& u) {
  return u * (distance - rate * u / 2);
}
template <class Real>
Interval<Real> gain(const Interval<Real>& distance, const Interval<Real>& rate,
                    const Interval<Real>& u) {
  return u * (distance - rate * u * Real(0.5));
}

template <class Num>
Num gains(const Ramps<Num>& ramps, const Num& u, const Num& w) {
  return gain(ramps.distance, ramps.rate, u) + gain(ramps.far_distance, ramps.far_rate, w);
}

/// The u at which the two ramps meet, if they take all of the time.
template <class Num>
Num meeting_time(const Ramps<Num>& ramps) {
  return (ramps.distance - ramps.far_distance + ramps.far_rate * ramps.time) /
         (ramps.rate + ramps.far_rate);
}

template <class Real>
Real best_u(const Ramps<Real>& ramps) {
  const Real wanted = std::min<Real>(ramps.distance / ramps.rate, meeting_time(ramps));
  return std::max<Real>(0, std::min(wanted, ramps.time));
}

template <class Real>
Real best_gains(Model model, const Ramps<Real>& ramps) {
  if (model != Model::exact) {
    return ramp(model, ramps.distance, ramps.rate, ramps.time);
  }
  const Real u = best_u(ramps);
  return gains<Real>(ramps, u, std::min<Real>(ramps.far_distance / ramps.far_rate, ramps.time - u));
}

/// The speeds outside which the shortest time is too short, so that the rates alone set the way.
template <class Real>
Real fall_end(const Way<Real>& way) {
  return way.model == Model::exact ? Real(way.low - way.down * way.shortest) : way.v_min;
}
template <class Real>
Real rise_start(const Way<Real>& way) {
  return way.model == Model::exact ? Real(way.high + way.up * way.shortest) : way.v_max;
}

/// The speeds that the longest time allows.
template <class Real>
Real bottom_speed(const Way<Real>& way) {
  return way.model == Model::exact ? Real(way.low - way.down * way.longest) : way.v_min;
}
template <class Real>
Real top_speed(const Way<Real>& way) {
  return way.model == Model::exact ? Real(way.high + way.up * way.longest) : way.v_max;
}

/// way >= v_min * shortest + ramps, way >= (v^2 - high^2) / (2 up), way >= (low^2 - v^2) / (2 down)
template <class Real>
Real least_way(const Way<Real>& way, const Real& speed) {
  if (speed < fall_end(way)) {
    return (way.low - speed) * (way.low + speed) / (2 * way.down);
  }
  if (speed > rise_start(way)) {
    return (speed - way.high) * (speed + way.high) / (2 * way.up);
  }
  return way.v_min * way.shortest + best_gains(way.model, ramps_of(way, true, speed));
}

/// way <= v_max * longest - ramps
template <class Real>
Real most_way(const Way<Real>& way, const Real& speed) {
  return way.v_max * way.longest - best_gains(way.model, ramps_of(way, false, speed));
}

template <class Real>
bool fits(const Way<Real>& way, const Real& length, const Real& speed, const Real& noise = 0) {
  return bottom_speed(way) <= speed && speed <= top_speed(way) &&
         least_way(way, speed) <= length + noise && length - noise <= most_way(way, speed);
}

/// The distances from the limit at which the ramps start to meet, and at which the one at the state
/// starts to take all of the time.
template <class Real>
std::array<Real, 2> ramp_bends(Model model, const Ramps<Real>& ramps) {
  const auto& [distance, rate, far_distance, far_rate, time] = ramps;
  if (model != Model::exact) {
    return {rate * time / 2, rate * time / 2};
  }
  const Real left_over = far_distance - far_rate * time;
  return {left_over > 0 ? left_over : Real(-left_over * rate / far_rate),
          far_distance + rate * time};
}

/// The speeds between which least_way and most_way are each one quadratic.
template <class Real>
std::array<Real, 4> least_bends(const Way<Real>& way) {
  const auto [meet, whole] = ramp_bends(way.model, ramps_of(way, true, way.v_min));
  return {fall_end(way), way.v_min + meet, way.v_min + whole, rise_start(way)};
}
template <class Real>
std::array<Real, 2> most_bends(const Way<Real>& way) {
  const auto [meet, whole] = ramp_bends(way.model, ramps_of(way, false, way.v_max));
  return {way.v_max - whole, way.v_max - meet};
}

/// Going from `start` to `finish`, the first point at which `function` is not negative. It is a
/// quadratic between any two of the `bends`.
template <class Real, class Function, class... Bends>
std::optional<Real> first_fit(const Function& function, Real start, const Real& finish,
                              const Bends&... bends) {
  Real here = function(start);
  if (here >= 0) {
    return start;
  }
  while (start != finish) {
    Real next = finish;
    [[maybe_unused]] const auto shorten = [&](const auto& points) {
      for (const Real& point : points) {
        if (start < finish ? start < point && point < next : next < point && point < start) {
          next = point;
        }
      }
    };
    (shorten(bends), ...);
    const Real there = function(next);
    const Real square = 2 * (here + there - 2 * function(Real((start + next) / 2)));
    const Real linear = there - here - square;
    if (const Real discriminant = linear * linear - 4 * square * here; discriminant >= 0) {
      if (const Real divisor = linear + square_root(discriminant); divisor > -2 * here) {
        return Real(start - 2 * here / divisor * (next - start));
      }
    }
    if (there >= 0) {
      return next;
    }
    start = next;
    here = there;
  }
  return std::nullopt;
}

/// The speeds from `low` to `high` that an aircraft can have a whole `length` from the waypoint.
/// They are reversed if it can have none.
template <class Real>
std::array<Real, 2> speeds_after(const Way<Real>& way, const Real& length, const Real& low,
                                 const Real& high) {
  const Real bottom =
      std::max({low, bottom_speed(way),
                square_root(std::max<Real>(0, way.low * way.low - 2 * way.down * length))});
  const Real top = std::min(high, top_speed(way));
  if (bottom > top) {
    return {bottom, top};
  }
  const auto short_enough = [&](const Real& speed) -> Real {
    return length - least_way(way, speed);
  };
  const auto long_enough = [&](const Real& speed) -> Real { return most_way(way, speed) - length; };
  return {first_fit<Real>(long_enough, bottom, top, most_bends(way)).value_or(top),
          first_fit<Real>(short_enough, top, bottom, least_bends(way)).value_or(bottom)};
}

/// Bounds on best_gains under the exact model. The upper is its dual: for any price >= 0,
///     gains <= price * time + max(0, distance - price)^2 / (2 rate) + the same for the far ramp
template <class Real>
Interval<Real> enclose_gains(const Ramps<Interval<Real>>& ramps) {
  using I = Interval<Real>;
  const Ramps<Real> guide{ramps.distance.lower(), ramps.rate.lower(), ramps.far_distance.lower(),
                          ramps.far_rate.lower(), std::max<Real>(0, ramps.time.lower())};
  const Real u = best_u(guide);
  const Real w = std::max<Real>(
      0, std::min<Real>(guide.far_distance / guide.far_rate, (I(guide.time) - u).lower()));
  const Real price = std::max<Real>(
      {Real(0), guide.distance - guide.rate * u, guide.far_distance - guide.far_rate * w});
  const auto beyond = [&](const I& distance, const I& rate) {
    return square(max(I(0), distance - price)) / (rate * Real(2));
  };
  return {gains(ramps, I(u), I(w)).lower(),
          (price * ramps.time + beyond(ramps.distance, ramps.rate) +
           beyond(ramps.far_distance, ramps.far_rate))
              .upper()};
}

template <class Real>
Way<Real> estimate(const Way<Interval<Real>>& way) {
  return {way.model,        way.v_min.lower(),    way.v_max.lower(),
          way.up.lower(),   way.down.lower(),     way.low.lower(),
          way.high.lower(), way.shortest.lower(), way.longest.lower()};
}

}  // namespace etagap::solver
