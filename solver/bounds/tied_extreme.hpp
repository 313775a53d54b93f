#pragma once

#include "etagap/solver/bounds/ways.hpp"

// The states at one instant where the speeds at the section's ends are tied. The `own` way is the
// one that danger shortens: since the entry for the front, to the exit for the rear. With z for it,
//     signed position = origin - z,   z >= least_way(own),   length - z <= most_way(other)
// and the other two bounds only confine the speed. Nothing here is a bound.
namespace etagap::solver {

template <class Num>
struct Ways {
  Way<Num> own, other;
  Num length, origin;
};

template <class Num>
Ways<Num> ways_at(const Dynamics<Num>& dynamics, const Instant<Num>& instant) {
  const auto& [lead, slow, fast] = instant;
  const EndSpeeds<Num>& ends = dynamics.ends.value();
  return {{dynamics.model, dynamics.v_min, dynamics.v_max, dynamics.own_rate, dynamics.other_rate,
           ends.own_low, ends.own_high, slow.own_time, fast.other_time},
          {dynamics.model, dynamics.v_min, dynamics.v_max, dynamics.other_rate, dynamics.own_rate,
           ends.other_low, ends.other_high, slow.other_time, fast.own_time},
          ends.length,
          ends.origin};
}

/// Ways that differ by less than this may differ by rounding alone.
template <class Real>
Real way_noise(const Ways<Real>& ways) {
  if constexpr (std::is_same_v<Real, Rational>) {
    return 0;
  } else {
    return rounding_pad<Real>() *
           (ways.length + ways.own.v_max * (ways.own.longest + ways.other.longest));
  }
}

/// The least that the own way can be at a speed.
template <class Real>
Real shortest_own_way(const Ways<Real>& ways, const Real& speed) {
  return std::max<Real>(least_way(ways.own, speed), ways.length - most_way(ways.other, speed));
}

template <class Real>
bool is_state(const Ways<Real>& ways, const Real& own_way, const Real& speed) {
  const Real noise = way_noise(ways);
  return fits(ways.own, own_way, speed, noise) &&
         fits<Real>(ways.other, ways.length - own_way, speed, noise);
}

/// States have speeds from `low` to `high`. From `most_from` to `most_until` it is the other way's
/// bound that holds the position back, and elsewhere the own way's. Where that
/// stretch takes in an end of the states, it goes on to the speed limit.
template <class Real>
struct Profile {
  Real low, most_from, most_until, high;
};

/// The lowest and the highest speed of any state.
template <class Real>
std::array<Real, 2> speeds_of(const Ways<Real>& ways) {
  const Way<Real>& own = ways.own;
  const Way<Real>& other = ways.other;
  const Real noise = way_noise(ways);
  const Real top = std::min({own.v_max, top_speed(own), top_speed(other)});
  const Real bottom = std::min(top, std::max({own.v_min, bottom_speed(own), bottom_speed(other)}));
  const auto short_enough = [&](const Real& speed) -> Real {
    return ways.length + noise - least_way(own, speed) - least_way(other, speed);
  };
  const auto long_enough = [&](const Real& speed) -> Real {
    return most_way(own, speed) + most_way(other, speed) - ways.length + noise;
  };
  const std::array own_bends = least_bends(own);
  const std::array other_bends = least_bends(other);
  const Real valley = std::clamp(std::max(fall_end(own), fall_end(other)), bottom, top);
  const Real high = first_fit(short_enough, top, valley, own_bends, other_bends).value_or(valley);
  const Real low = std::max(
      first_fit(short_enough, bottom, valley, own_bends, other_bends).value_or(valley),
      first_fit(long_enough, bottom, high, most_bends(own), most_bends(other)).value_or(high));
  return {low, high};
}

template <class Real>
Profile<Real> profile_of(const Ways<Real>& ways) {
  const Way<Real>& own = ways.own;
  const Way<Real>& other = ways.other;
  const auto [low, high] = speeds_of(ways);
  const std::array far_bends = most_bends(other);
  const auto lead_of_most = [&](const Real& speed) -> Real {
    return ways.length - most_way(other, speed) - least_way(own, speed);
  };
  const Real turn = std::clamp(fall_end(own), low, high);
  const std::optional<Real> until =
      first_fit(lead_of_most, high, turn, least_bends(own), far_bends);
  if (!until) {
    return {low, turn, turn, high};
  }
  const auto lead_of_least = [&](const Real& speed) -> Real { return -lead_of_most(speed); };
  const std::optional<Real> from =
      turn > low ? first_fit(lead_of_least, turn, low, far_bends) : std::nullopt;
  return {low, from.value_or(own.v_min), *until == high ? own.v_max : *until, high};
}

template <class Real>
Extreme<Real> tied_extreme(const Dynamics<Real>& dynamics, const Ways<Real>& ways) {
  const auto at = [&](const Real& speed) {
    return Extreme<Real>{speed - dynamics.v_min,
                         ways.origin - shortest_own_way(ways, speed) + speed_part(dynamics, speed)};
  };
  if (dynamics.shape == Shape::convex) {
    return at(speeds_of(ways)[1]);
  }
  const auto [low, from, until, high] = profile_of(ways);
  const Real& most_from = std::max(low, from);
  const Real& most_until = std::min(high, until);
  if (dynamics.shape == Shape::flat || most_from == most_until) {
    return at(most_until);
  }
  // The front: more speed lets it hang back by u a unit, and costs speed / braking.
  const auto pays = [&](const Real& speed) -> Real {
    return best_u(ramps_of(ways.other, false, speed)) + 2 * dynamics.quadratic * speed;
  };
  return at(first_fit(pays, most_until, most_from, most_bends(ways.other)).value_or(most_from));
}

/// Whether ties rule out the state that would be the extreme one without them.
template <class Real>
bool ties_bind(const Dynamics<Real>& dynamics, const Ways<Real>& ways, const Extreme<Real>& loose) {
  const Real speed = dynamics.v_min + loose.excess;
  return !is_state<Real>(ways, ways.origin - loose.reach + speed_part(dynamics, speed), speed);
}

/// How far past the stop line the most advanced state of a speed would stop.
template <class Real>
Real overrun_at(const Dynamics<Real>& dynamics, const Ways<Real>& ways, const Real& speed) {
  return ways.origin - shortest_own_way(ways, speed) + speed_part(dynamics.overrun.value(), speed);
}

/// The lowest speed at which a state comes within `spare` of counting, or else that of the state
/// which comes nearest: the rear's fastest, and the front's hindmost.
template <class Real>
Real overrunning_speed(const Dynamics<Real>& dynamics, const Ways<Real>& ways, const Real& spare) {
  const auto [low, from, until, high] = profile_of(ways);
  const Real& nearest = dynamics.shape == Shape::concave ? std::min(high, until) : high;
  return first_fit(
             [&](const Real& speed) -> Real { return overrun_at(dynamics, ways, speed) + spare; },
             low, nearest, least_bends(ways.own), most_bends(ways.other), std::array{from, until})
      .value_or(nearest);
}

/// Whether a state does not count, as it can stop short of the line, or has passed it.
template <class Real>
bool stops_short(const Dynamics<Real>& dynamics, const Extreme<Real>& state) {
  if (!dynamics.overrun) {
    return false;
  }
  const Real speed = dynamics.v_min + state.excess;
  return state.reach - speed_part(dynamics, speed) + speed_part(*dynamics.overrun, speed) < 0;
}

/// Of the states that count, the most dangerous is the slowest, if the extreme one is slower still.
template <class Real>
Extreme<Real> counted(const Dynamics<Real>& dynamics, const Ways<Real>& ways, Extreme<Real> state) {
  if (stops_short(dynamics, state)) {
    const Real speed = overrunning_speed(dynamics, ways, Real(0));
    state = {speed - dynamics.v_min,
             ways.origin - shortest_own_way(ways, speed) + speed_part(dynamics, speed)};
  }
  return state;
}

template <class Real>
Extreme<Real> most_dangerous(const Dynamics<Real>& dynamics, const Instant<Real>& instant) {
  Extreme<Real> loose = extreme_at(dynamics, instant);
  if (!is_tied(dynamics)) {
    return loose;
  }
  const Ways<Real> ways = ways_at(dynamics, instant);
  return counted(dynamics, ways,
                 ties_bind(dynamics, ways, loose) ? tied_extreme(dynamics, ways) : loose);
}

}  // namespace etagap::solver
