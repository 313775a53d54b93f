#include "etagap/solver/simulation/flight.hpp"

#include <algorithm>
#include <cmath>

namespace etagap::simulation {
namespace {

/// Times and positions closer than this count as the same.
constexpr double hair = 1e-9;

/// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), to spread neighbouring seeds apart.
std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return (value ^ (value >> 31)) + 0x9e3779b97f4a7c15;
}

/// The least value in [low, high] for which `enough` holds, or `high`.
template <class Enough>
double least_with(double low, double high, const Enough& enough) {
  if (enough(low)) {
    return low;
  }
  // Once on the edge of what is possible, a flight stays there; that needs no bisection.
  if (!enough(high - (high - low) * 1e-12)) {
    return high;
  }
  for (int halving = 0; halving < 44; ++halving) {
    const double middle = (low + high) / 2;
    (enough(middle) ? high : low) = middle;
  }
  return high;
}

class Pilot {
 public:
  Pilot(const Airway& airway, double eta) : airway_(airway), eta_(eta) {}

  [[nodiscard]] double step_end(double time) const {
    const double tick = (std::floor((time + hair) / airway_.step) + 1) * airway_.step;
    return time < eta_ - hair ? std::min(tick, eta_) : tick;
  }

  [[nodiscard]] double entry_speed(double entry, double wanted) const {
    return keeping_eta(wanted, airway_.v_min, airway_.v_max, [&](double speed) {
      return Step{entry, 0, speed, 0};
    });
  }

  [[nodiscard]] double acceleration(const Step& now, double wanted) const {
    const double end = step_end(now.time);
    const double least = toward(airway_.v_min, now, end);
    const double most = toward(airway_.v_max, now, end);
    if (now.time >= eta_ - hair) {
      return most;
    }
    return keeping_eta(std::clamp(wanted, least, most), least, most, [&](double rate) {
      return advance({now.time, now.position, now.speed, rate}, end);
    });
  }

 private:
  [[nodiscard]] double toward(double speed, const Step& now, double end) const {
    return std::clamp((speed - now.speed) / (end - now.time), -airway_.braking,
                      airway_.acceleration);
  }

  /// Where a vehicle is at its ETA if it makes for `speed`, step by step.
  [[nodiscard]] double position_at_eta(Step state, double speed) const {
    while (state.time < eta_ - hair && std::abs(state.speed - speed) > speed * 1e-15) {
      const double end = step_end(state.time);
      state.acceleration = toward(speed, state, end);
      state = advance(state, end);
    }
    return state.position + state.speed * (eta_ - state.time);
  }

  /// The choice nearest to `wanted` after which the exit can still be reached on time.
  template <class Outcome>
  [[nodiscard]] double keeping_eta(double wanted, double least, double most,
                                   const Outcome& outcome) const {
    const double not_late = least_with(wanted, most, [&](double choice) {
      return position_at_eta(outcome(choice), airway_.v_max) >= airway_.length;
    });
    return not_late > wanted ? not_late : -least_with(-wanted, -least, [&](double choice) {
      return position_at_eta(outcome(-choice), airway_.v_min) <= airway_.length;
    });
  }

  const Airway& airway_;
  double eta_;
};

}  // namespace

Dice::Dice(std::uint64_t seed, std::uint64_t run, std::uint64_t vehicle)
    : engine_(scramble(scramble(scramble(seed) + run) + vehicle)) {}

double Dice::between(double low, double high) {
  return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
}

Track fly(const Airway& airway, double entry, double duration, Dice& dice, const Override& brakes) {
  const Pilot pilot(airway, entry + duration);
  Step now{entry, 0, pilot.entry_speed(entry, dice.between(airway.v_min, airway.v_max)), 0};
  Track track;
  track.reserve(static_cast<std::size_t>(duration / airway.step) + 4);
  while (true) {
    const double wanted = dice.between(-airway.braking, airway.acceleration);
    const double braking = brakes(now);
    now.acceleration = braking > 0 ? -braking : pilot.acceleration(now, wanted);
    const double end = pilot.step_end(now.time);
    const bool stops = now.speed + now.acceleration * (end - now.time) < 0;
    const Step next = advance(now, stops ? now.time - now.speed / now.acceleration : end);
    track.push_back(now);
    if (next.position >= airway.length * (1 - hair / 100)) {
      const double way = airway.length - now.position;
      const double exit_speed =
          std::sqrt(std::max(0.0, now.speed * now.speed + 2 * now.acceleration * way));
      track.push_back(
          advance(now, std::min(next.time, now.time + 2 * way / (now.speed + exit_speed))));
      return track;
    }
    now = next;
    if (stops) {
      track.push_back({next.time, next.position, 0, 0});
      now = {end, next.position, 0, 0};
    }
  }
}

}  // namespace etagap::simulation
