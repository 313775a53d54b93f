#include "etagap/solver/bounds/reach.hpp"

namespace etagap::solver {
namespace {

template <class Num>
Num nmac_distance(const Problem& problem) {
  const Rational& highest = highest_speed(
      *std::ranges::max_element(problem.sections, {}, &Section::v_max), problem.rear.aircraft);
  const Rational& lowest = lowest_speed(
      *std::ranges::min_element(problem.sections, {}, &Section::v_min), problem.front.aircraft);
  return from_rational<Num>(problem.separation.safe_distance) +
         (from_rational<Num>(highest) - from_rational<Num>(std::min(lowest, highest))) *
             from_rational<Num>(problem.separation.delay);
}

/// With no reaction time, the rear's stopping point stays where it is while it brakes as it is
/// credited.
bool can_stay_level(const Problem& problem, Rates rates) {
  const Aircraft& rear = problem.rear.aircraft;
  return problem.separation.delay == 0 && (rates == Rates::full ? rear.b_min : rear.b_comf) ==
                                              std::max(rear.b_comf, problem.front.aircraft.b_min);
}

template <class Num>
EndSpeeds<Num> end_speeds(const Passage& passage, const Ends& ends, Role role) {
  const bool is_front = role == Role::front;
  const Range& own = is_front ? ends.entry : ends.exit;
  const Range& other = is_front ? ends.exit : ends.entry;
  const Num start = from_rational<Num>(passage.start);
  const Num length = from_rational<Num>(*passage.length);
  return {from_rational<Num>(own.least),
          from_rational<Num>(own.most),
          from_rational<Num>(other.least),
          from_rational<Num>(other.most),
          length,
          is_front ? Num(-start) : Num(start + length)};
}

template <class Num>
void add_stopping_distance(const Problem& problem, Role role, Dynamics<Num>& dynamics) {
  const Aircraft& front = problem.front.aircraft;
  const Aircraft& rear = problem.rear.aircraft;
  const Num two(2);
  if (role == Role::front) {
    dynamics.shape = Shape::concave;
    dynamics.quadratic = Num(1) / (two * from_rational<Num>(front.b_min));
    return;
  }
  const Num reaction_time = from_rational<Num>(problem.separation.delay);
  const Num braking = -from_rational<Num>(std::max(rear.b_comf, front.b_min));
  const Num speed_gained = from_rational<Num>(rear.a_max) * reaction_time;
  dynamics.shape = Shape::convex;
  dynamics.quadratic = Num(1) / (two * braking);
  dynamics.linear = reaction_time + speed_gained / braking;
  dynamics.constant = speed_gained * dynamics.linear / two;
}

}  // namespace

std::vector<Passage> passages_of(const Problem& problem, Role role) {
  const auto& [aircraft, durations] = plan_of(problem, role);
  const std::vector<Section>& sections = sections_of(problem, role);
  std::vector<Passage> passages(durations.size());
  for (std::size_t index = 0; index < passages.size(); ++index) {
    Passage& passage = passages[index];
    passage.section = index;
    passage.length = &sections[index].length;
    passage.v_min = &lowest_speed(sections[index], aircraft);
    passage.v_max = &highest_speed(sections[index], aircraft);
    if (index == 0) {
      passage.early_in = -problem.separation.eta_tolerance;
      passage.late_in = problem.separation.eta_tolerance;
    } else {
      const Passage& before = passages[index - 1];
      passage.start = before.start + sections[index - 1].length;
      passage.early_in = before.early_out;
      passage.late_in = before.late_out;
    }
    passage.early_out = passage.early_in + durations[index].least;
    passage.late_out = passage.late_in + durations[index].most;
  }
  return passages;
}

std::vector<Condition> conditions_of(Rule rule) {
  using enum Condition;
  return rule == Rule::nmac  ? std::vector{nmac}
         : rule == Rule::rss ? std::vector{stopping, order}
                             : std::vector{nmac, stopping, order};
}

Model model_of(const Method& method, Condition condition) {
  return condition == Condition::nmac && method.model == Model::paper ? Model::exact : method.model;
}

Agility agility_of(const Aircraft& aircraft, Rates rates) {
  return rates == Rates::full ? Agility{aircraft.a_max, -aircraft.b_min}
                              : Agility{aircraft.a_comf, -aircraft.b_comf};
}

template <class Num>
std::vector<Dynamics<Num>> dynamics_of(const Problem& problem, Condition condition, Role role,
                                       std::span<const Passage> passages) {
  const Aircraft& aircraft = plan_of(problem, role).aircraft;
  const Rates rates = rates_for(problem.method, condition);
  const bool full = rates == Rates::full;
  Dynamics<Num> common{};
  common.model = model_of(problem.method, condition);
  common.own_rate = from_rational<Num>(full ? aircraft.a_max : aircraft.a_comf);
  common.other_rate = -from_rational<Num>(full ? aircraft.b_min : aircraft.b_comf);
  if (role == Role::rear) {
    std::swap(common.own_rate, common.other_rate);
  }
  if (condition == Condition::stopping) {
    add_stopping_distance(problem, role, common);
  } else if (condition == Condition::nmac && role == Role::rear && !is_network(problem)) {
    common.constant = nmac_distance<Num>(problem);
  }
  const bool is_level = common.model == Model::paper && common.shape == Shape::convex &&
                        can_stay_level(problem, rates);
  std::vector<Dynamics<Num>> dynamics(passages.size(), common);
  for (std::size_t index = 0; index < dynamics.size(); ++index) {
    const Passage& passage = passages[index];
    dynamics[index].v_min = from_rational<Num>(*passage.v_min);
    dynamics[index].v_max = from_rational<Num>(*passage.v_max);
    dynamics[index].spread = from_rational<Num>(*passage.v_max - *passage.v_min);
    if (passage.ends) {
      dynamics[index].ends = end_speeds<Num>(passage, *passage.ends, role);
    } else if (is_level) {
      const Range limits{*passage.v_min, *passage.v_max};
      dynamics[index].ends = end_speeds<Num>(passage, {limits, limits}, role);
    }
  }
  return dynamics;
}

template <class Num>
void add_stop_line(const Problem& problem, const Rational& line, Dynamics<Num>& dynamics) {
  Dynamics<Num> stopping{};
  add_stopping_distance(problem, Role::rear, stopping);
  dynamics.overrun = {stopping.constant - from_rational<Num>(line), stopping.linear,
                      stopping.quadratic};
}

template <class Num>
Instant<Num> instant_at(const Passage& passage, Role role, const Rational& time) {
  // Reused, because allocating a rational costs as much as computing it.
  thread_local Rational part;
  thread_local Rational total;
  const auto time_between = [&](const Rational& from, const Rational& to) {
    if (to <= from) {
      return Num(0);
    }
    part = to - from;
    total += part;
    return from_rational<Num>(part);
  };
  const auto way_beyond_length = [&](const Rational& speed) {
    total *= speed;
    total -= *passage.length;
    return from_rational<Num>(total);
  };
  total = 0;
  const Num least_in = time_between(passage.late_in, time);
  const Num least_out = time_between(time, passage.early_out);
  const Num slow_slack = -way_beyond_length(*passage.v_min);
  total = 0;
  const Num most_in = time_between(passage.early_in, time);
  const Num most_out = time_between(time, passage.late_out);
  const Num fast_slack = way_beyond_length(*passage.v_max);

  const Num start = from_rational<Num>(passage.start);
  const Num end = start + from_rational<Num>(*passage.length);
  const Num v_min = from_rational<Num>(*passage.v_min);
  const Num v_max = from_rational<Num>(*passage.v_max);
  if (role == Role::front) {
    return {from_rational<Num>(time),
            {least_in, least_out, slow_slack, -start - v_min * least_in},
            {most_out, most_in, fast_slack, v_max * most_out - end}};
  }
  return {-from_rational<Num>(time),
          {least_out, least_in, slow_slack, end - v_min * least_out},
          {most_in, most_out, fast_slack, start + v_max * most_in}};
}

template std::vector<Dynamics<Rational>> dynamics_of(const Problem&, Condition, Role,
                                                     std::span<const Passage>);
template std::vector<Dynamics<Interval<double>>> dynamics_of(const Problem&, Condition, Role,
                                                             std::span<const Passage>);
template std::vector<Dynamics<Interval<Wide>>> dynamics_of(const Problem&, Condition, Role,
                                                           std::span<const Passage>);
template void add_stop_line(const Problem&, const Rational&, Dynamics<Rational>&);
template void add_stop_line(const Problem&, const Rational&, Dynamics<Interval<double>>&);
template void add_stop_line(const Problem&, const Rational&, Dynamics<Interval<Wide>>&);
template Instant<Rational> instant_at(const Passage&, Role, const Rational&);
template Instant<Interval<double>> instant_at(const Passage&, Role, const Rational&);
template Instant<Interval<Wide>> instant_at(const Passage&, Role, const Rational&);

}  // namespace etagap::solver
