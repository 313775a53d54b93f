#include "etagap/certs/hand_over.hpp"

#include <algorithm>

namespace etagap {

Rational braking_credited(const Aircraft& front, const Aircraft& rear) {
  return -std::max(rear.b_comf, front.b_min);
}

std::optional<Rational> hand_over_wait(const Problem& problem) {
  const std::vector<Section>& sections = problem.sections;
  const Rational& lowest = std::ranges::min_element(sections, {}, &Section::v_min)->v_min;
  const Rational& highest = std::ranges::max_element(sections, {}, &Section::v_max)->v_max;
  const Rational& delay = problem.separation.delay;
  Rational ahead = 0;  // the front must be past this when the rear enters
  if (problem.method.rule != Rule::rss) {
    ahead = problem.separation.safe_distance + (highest - lowest) * delay;
  }
  if (problem.method.rule != Rule::nmac) {
    const Aircraft& front = problem.front.aircraft;
    const Aircraft& rear = problem.rear.aircraft;
    const Rational& entering = sections.front().v_max;
    const Rational reacting = entering + rear.a_max * delay;
    const Rational rear_stops = (entering + reacting) * delay / 2 +
                                reacting * reacting / (2 * braking_credited(front, rear));
    ahead = std::max<Rational>(ahead, rear_stops - lowest * lowest / (-2 * front.b_min));
  }
  for (const Section& section : sections) {
    ahead -= section.length;
  }
  return ahead > 0 ? std::optional<Rational>(ahead / lowest) : std::nullopt;
}

bool is_close_hand_over(const Problem& problem, const Rational& gap) {
  const Rational empty_for = gap - whole_stay(problem);
  return empty_for > 0 && empty_for <= hand_over_wait(problem).value_or(0);
}

}  // namespace etagap
