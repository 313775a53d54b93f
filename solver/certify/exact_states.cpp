#include "etagap/solver/certify/exact_states.hpp"

#include "etagap/solver/bounds/extreme.hpp"

namespace etagap::solver {
namespace {

/// The part of a flight on one side of a state. Times count away from the state.
struct Leg {
  Rational way, least_time, most_time;
  Rational rate_to_slow, rate_to_fast;
};

/// Knots after the state's own. It holds its speed if the window allows; else it blends that with
/// a dash for one speed limit, in the rational proportion that covers the way exactly.
std::vector<Knot> fly(const Leg& leg, const Section& section, const Rational& speed) {
  const Rational time = std::clamp<Rational>(leg.way / speed, leg.least_time, leg.most_time);
  const Rational missing = leg.way - speed * time;
  if (missing == 0) {
    return time == 0 ? std::vector<Knot>{} : std::vector<Knot>{{time, speed}};
  }
  const Rational distance = abs((missing > 0 ? section.v_max : section.v_min) - speed);
  const Rational ramp_time =
      std::min<Rational>(time, distance / (missing > 0 ? leg.rate_to_fast : leg.rate_to_slow));
  const Rational cruise = speed + missing / (time - ramp_time / 2);
  std::vector<Knot> knots{{ramp_time, cruise}};
  if (ramp_time < time) {
    knots.push_back({time, cruise});
  }
  return knots;
}

}  // namespace

ExactStates::ExactStates(const Problem& problem, Condition condition, Role role)
    : problem_(&problem),
      role_(role),
      passages_(passages_of(problem, role)),
      dynamics_(dynamics_of<Rational>(problem, condition, role)) {}

Sighting ExactStates::at(std::size_t section, const Rational& time,
                         const Rational& speed_step) const {
  const Dynamics<Rational>& dynamics = dynamics_[section];
  const auto instant =
      instant_at<Rational>(problem_->sections[section], passages_[section], role_, time);
  const Rational ideal = extreme_at(dynamics, instant).excess;
  const auto can_be_flown = [&](const Rational& excess) {
    return excess >= 0 && excess <= dynamics.spread &&
           slack_used(dynamics, instant.slow, excess) <= instant.slow.slack &&
           slack_used<Rational>(dynamics, instant.fast, dynamics.spread - excess) <=
               instant.fast.slack;
  };
  const auto state = [&](const Rational& excess) {
    const Rational position = position_at(dynamics, instant, excess);
    return Sighting{
        section, time, role_ == Role::front ? -position : position, dynamics.v_min + excess, {}};
  };
  const bool is_exact = mpz_sizeinbase(ideal.get_den_mpz_t(), 2) < root_bits - 64;
  if (is_exact && can_be_flown(ideal)) {
    return state(ideal);
  }
  // The speeds that can be flown form a range, so a fine enough grid has a point in it.
  for (Rational step = speed_step; step > power_of_ten(-2L * wide_digits); step /= 1'000'000) {
    const Rational below = round_to(dynamics.v_min + ideal, step, Round::down) - dynamics.v_min;
    const Rational above = below + step;
    if (can_be_flown(below) && can_be_flown(above)) {
      // At the edge of a plateau one of them loses nothing, and a tie needs that one.
      return state(
          reach_at(dynamics, instant, below) >= reach_at(dynamics, instant, above) ? below : above);
    }
    if (can_be_flown(below) || can_be_flown(above)) {
      return state(can_be_flown(below) ? below : above);
    }
  }
  throw PrecisionExhausted("no rational speed was found that can be flown");
}

Rational ExactStates::side(const Sighting& state) const {
  const Rational part = speed_part(dynamics_.at(state.section), state.speed);
  return state.position + (role_ == Role::front ? -part : part);
}

std::vector<Knot> ExactStates::flight_through(const Sighting& state) const {
  const Section& section = problem_->sections[state.section];
  const Passage& passage = passages_[state.section];
  const Dynamics<Rational>& dynamics = dynamics_[state.section];
  const Rational& a = role_ == Role::front ? dynamics.own_rate : dynamics.other_rate;
  const Rational& b = role_ == Role::front ? dynamics.other_rate : dynamics.own_rate;
  const Rational flown = state.position - passage.start;
  const Rational& now = state.time;
  const Leg before{flown, std::max<Rational>(0, now - passage.late_in), now - passage.early_in, a,
                   b};
  const Leg after{section.length - flown, std::max<Rational>(0, passage.early_out - now),
                  passage.late_out - now, b, a};
  std::vector<Knot> flight{{now, state.speed}};
  for (const Knot& knot : fly(before, section, state.speed)) {
    flight.insert(flight.begin(), {now - knot.time, knot.value});
  }
  for (const Knot& knot : fly(after, section, state.speed)) {
    flight.push_back({now + knot.time, knot.value});
  }
  return flight;
}

}  // namespace etagap::solver
