#include "etagap/solver/certify/exact_states.hpp"

#include "etagap/solver/bounds/tied_extreme.hpp"

namespace etagap::solver {
namespace {

/// The part of a flight on one side of a state. Times count away from the state.
struct Stint {
  Rational way, least_time, most_time;
  Rational rate_to_slow, rate_to_fast;
};

/// Knots after the state's own. It holds its speed if the window allows; else it blends that with
/// a dash for one speed limit, in the rational proportion that covers the way exactly.
std::vector<Knot> fly(const Stint& stint, const Passage& passage, const Rational& speed) {
  const Rational time =
      speed == 0 ? stint.most_time
                 : std::clamp<Rational>(stint.way / speed, stint.least_time, stint.most_time);
  const Rational missing = stint.way - speed * time;
  if (missing == 0) {
    return time == 0 ? std::vector<Knot>{} : std::vector<Knot>{{time, speed}};
  }
  const Rational distance = abs((missing > 0 ? *passage.v_max : *passage.v_min) - speed);
  const Rational ramp_time =
      std::min<Rational>(time, distance / (missing > 0 ? stint.rate_to_fast : stint.rate_to_slow));
  const Rational cruise = speed + missing / (time - ramp_time / 2);
  std::vector<Knot> knots{{ramp_time, cruise}};
  if (ramp_time < time) {
    knots.push_back({time, cruise});
  }
  return knots;
}

/// The most dangerous state of each speed, at one time.
class StatesAt {
 public:
  StatesAt(const Passage& passage, Role role, const Dynamics<Rational>& dynamics,
           const Rational& time)
      : section_(passage.section),
        role_(role),
        dynamics_(dynamics),
        time_(time),
        instant_(instant_at<Rational>(passage, role, time)),
        ways_(is_tied(dynamics) ? std::optional(ways_at(dynamics, instant_)) : std::nullopt) {}

  [[nodiscard]] Rational extreme_excess() const {
    return ways_ ? counted(dynamics_, *ways_, tied_extreme(dynamics_, *ways_)).excess
                 : extreme_at(dynamics_, instant_).excess;
  }

  /// Nothing if no state has that speed.
  [[nodiscard]] std::optional<Sighting> with(const Rational& excess) const {
    if (excess < 0 || excess > dynamics_.spread) {
      return std::nullopt;
    }
    const Rational speed = dynamics_.v_min + excess;
    const auto at = [&](const Rational& position) {
      return std::optional(
          Sighting{section_, time_, role_ == Role::front ? -position : position, speed, {}});
    };
    if (ways_) {
      const Rational own_way = shortest_own_way(*ways_, speed);
      return is_state(*ways_, own_way, speed) ? at(ways_->origin - own_way) : std::nullopt;
    }
    const bool fits = slack_used(dynamics_, instant_.slow, excess) <= instant_.slow.slack &&
                      slack_used<Rational>(dynamics_, instant_.fast, dynamics_.spread - excess) <=
                          instant_.fast.slack;
    return fits ? at(position_at(dynamics_, instant_, excess)) : std::nullopt;
  }

 private:
  std::size_t section_;
  Role role_;
  const Dynamics<Rational>& dynamics_;
  const Rational& time_;
  Instant<Rational> instant_;
  std::optional<Ways<Rational>> ways_;
};

}  // namespace

Sighting ExactStates::at(const Rational& time, const Rational& speed_step) const {
  const Dynamics<Rational>& dynamics = dynamics_;
  const StatesAt states(*passage_, role_, dynamics, time);
  const Rational ideal = states.extreme_excess();
  if (mpz_sizeinbase(ideal.get_den_mpz_t(), 2) < root_bits - 64) {
    if (std::optional<Sighting> state = states.with(ideal)) {
      return *std::move(state);
    }
  }
  // The speeds that can be flown form a range, so a fine enough grid has a point in it.
  for (Rational step = speed_step; step > power_of_ten(-2L * wide_digits); step /= 1'000'000) {
    const Rational excess = round_to(dynamics.v_min + ideal, step, Round::down) - dynamics.v_min;
    const std::optional<Sighting> below = states.with(excess);
    const std::optional<Sighting> above = states.with(excess + step);
    if (below && above) {
      // At the edge of a plateau one of them loses nothing, and a tie needs that one.
      const Rational lead = side(*below) - side(*above);
      return (role_ == Role::front ? lead <= 0 : lead >= 0) && counts(*below) ? *below : *above;
    }
    if (below || above) {
      return below ? *below : *above;
    }
  }
  throw Unsettled(Obstacle::witness);
}

std::optional<Sighting> ExactStates::near(const Rational& time, double speed) const {
  static const Rational step = power_of_ten(-9);
  const StatesAt states(*passage_, role_, dynamics_, time);
  const Rational excess = round_to(speed, step, Round::nearest) - dynamics_.v_min;
  std::optional<Sighting> state = states.with(excess);
  if (state && !counts(*state)) {
    return states.with(excess + step).value_or(*state);
  }
  return state ? state : states.with(excess + (dynamics_.v_min + excess > speed ? -step : step));
}

bool ExactStates::counts(const Sighting& state) const {
  const Rational reach = role_ == Role::front ? Rational(-side(state)) : side(state);
  return !stops_short<Rational>(dynamics_, {state.speed - dynamics_.v_min, reach});
}

Rational ExactStates::side(const Sighting& state) const {
  const Rational part = speed_part(dynamics_, state.speed);
  return state.position + (role_ == Role::front ? -part : part);
}

std::vector<Knot> ExactStates::flight_through(const Sighting& state) const {
  const Passage& passage = *passage_;
  const Dynamics<Rational>& dynamics = dynamics_;
  const Rational& a = role_ == Role::front ? dynamics.own_rate : dynamics.other_rate;
  const Rational& b = role_ == Role::front ? dynamics.other_rate : dynamics.own_rate;
  const Rational flown = state.position - passage.start;
  const Rational& now = state.time;
  const Stint before{flown, std::max<Rational>(0, now - passage.late_in), now - passage.early_in, a,
                     b};
  const Stint after{*passage.length - flown, std::max<Rational>(0, passage.early_out - now),
                    passage.late_out - now, b, a};
  std::vector<Knot> flight{{now, state.speed}};
  for (const Knot& knot : fly(before, passage, state.speed)) {
    flight.insert(flight.begin(), {now - knot.time, knot.value});
  }
  for (const Knot& knot : fly(after, passage, state.speed)) {
    flight.push_back({now + knot.time, knot.value});
  }
  return flight;
}

}  // namespace etagap::solver
