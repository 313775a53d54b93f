#include "etagap/solver/bounds/reach.hpp"

namespace etagap::solver {
namespace {

template <class Num>
Num nmac_distance(const Problem& problem) {
  const Rational& highest = std::ranges::max_element(problem.sections, {}, &Section::v_max)->v_max;
  const Rational& lowest = std::ranges::min_element(problem.sections, {}, &Section::v_min)->v_min;
  return from_rational<Num>(problem.separation.safe_distance) +
         (from_rational<Num>(highest) - from_rational<Num>(lowest)) *
             from_rational<Num>(problem.separation.delay);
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
  const Num delay = from_rational<Num>(problem.separation.delay);
  const Num braking = -from_rational<Num>(std::max(rear.b_comf, front.b_min));
  const Num speed_gained = from_rational<Num>(rear.a_max) * delay;
  dynamics.shape = Shape::convex;
  dynamics.quadratic = Num(1) / (two * braking);
  dynamics.linear = delay + speed_gained / braking;
  dynamics.constant = speed_gained * dynamics.linear / two;
}

}  // namespace

std::vector<Passage> passages_of(const Problem& problem, Role role) {
  const std::vector<Range>& durations = plan_of(problem, role).durations;
  std::vector<Passage> passages(durations.size());
  for (std::size_t index = 0; index < passages.size(); ++index) {
    Passage& passage = passages[index];
    if (index == 0) {
      passage.early_in = -problem.separation.eta_tolerance;
      passage.late_in = problem.separation.eta_tolerance;
    } else {
      const Passage& before = passages[index - 1];
      passage.start = before.start + problem.sections[index - 1].length;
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

Rates rates_of(const Method& method, Condition condition) {
  if (method.rates != Rates::by_rule) {
    return method.rates;
  }
  return condition == Condition::nmac ? Rates::full : Rates::comfort;
}

template <class Num>
std::vector<Dynamics<Num>> dynamics_of(const Problem& problem, Condition condition, Role role) {
  const Aircraft& aircraft = plan_of(problem, role).aircraft;
  const bool full = rates_of(problem.method, condition) == Rates::full;
  Dynamics<Num> common{};
  common.model = model_of(problem.method, condition);
  common.own_rate = from_rational<Num>(full ? aircraft.a_max : aircraft.a_comf);
  common.other_rate = -from_rational<Num>(full ? aircraft.b_min : aircraft.b_comf);
  if (role == Role::rear) {
    std::swap(common.own_rate, common.other_rate);
  }
  if (condition == Condition::stopping) {
    add_stopping_distance(problem, role, common);
  } else if (condition == Condition::nmac && role == Role::rear) {
    common.constant = nmac_distance<Num>(problem);
  }
  std::vector<Dynamics<Num>> dynamics(problem.sections.size(), common);
  for (std::size_t index = 0; index < dynamics.size(); ++index) {
    const Section& section = problem.sections[index];
    dynamics[index].v_min = from_rational<Num>(section.v_min);
    dynamics[index].v_max = from_rational<Num>(section.v_max);
    dynamics[index].spread = from_rational<Num>(section.v_max - section.v_min);
  }
  return dynamics;
}

template <class Num>
Instant<Num> instant_at(const Section& section, const Passage& passage, Role role,
                        const Rational& time) {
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
    total -= section.length;
    return from_rational<Num>(total);
  };
  total = 0;
  const Num least_in = time_between(passage.late_in, time);
  const Num least_out = time_between(time, passage.early_out);
  const Num slow_slack = -way_beyond_length(section.v_min);
  total = 0;
  const Num most_in = time_between(passage.early_in, time);
  const Num most_out = time_between(time, passage.late_out);
  const Num fast_slack = way_beyond_length(section.v_max);

  const Num start = from_rational<Num>(passage.start);
  const Num end = start + from_rational<Num>(section.length);
  const Num v_min = from_rational<Num>(section.v_min);
  const Num v_max = from_rational<Num>(section.v_max);
  if (role == Role::front) {
    return {from_rational<Num>(time),
            {least_in, least_out, slow_slack, -start - v_min * least_in},
            {most_out, most_in, fast_slack, v_max * most_out - end}};
  }
  return {-from_rational<Num>(time),
          {least_out, least_in, slow_slack, end - v_min * least_out},
          {most_in, most_out, fast_slack, start + v_max * most_in}};
}

template std::vector<Dynamics<Rational>> dynamics_of(const Problem&, Condition, Role);
template std::vector<Dynamics<Interval<double>>> dynamics_of(const Problem&, Condition, Role);
template std::vector<Dynamics<Interval<Wide>>> dynamics_of(const Problem&, Condition, Role);
template Instant<Rational> instant_at(const Section&, const Passage&, Role, const Rational&);
template Instant<Interval<double>> instant_at(const Section&, const Passage&, Role,
                                              const Rational&);
template Instant<Interval<Wide>> instant_at(const Section&, const Passage&, Role, const Rational&);

}  // namespace etagap::solver
