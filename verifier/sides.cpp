#include "etagap/verifier/sides.hpp"

#include <algorithm>

namespace etagap::verifier {

Quadratic allowance(const Problem& problem, Condition condition, Role role) {
  const Rational& reaction_time = problem.separation.delay;
  const Rational front_braking = -problem.front.aircraft.b_min;
  Quadratic added;
  if (condition == Condition::stopping && role == Role::front) {
    added.vv = 1 / (2 * front_braking);
  } else if (condition == Condition::stopping) {
    const Rational& a = problem.rear.aircraft.a_max;
    const Rational b = std::min<Rational>(-problem.rear.aircraft.b_comf, front_braking);
    added.linear = {a * reaction_time * reaction_time * (1 + a / b) / 2, 0,
                    reaction_time * (1 + a / b)};
    added.vv = 1 / (2 * b);
  } else if (condition == Condition::nmac && role == Role::rear && !is_network(problem)) {
    const Rational closing = route_speeds(problem.sections, problem.rear.aircraft).most -
                             route_speeds(problem.sections, problem.front.aircraft).least;
    added.linear.constant =
        problem.separation.safe_distance + std::max<Rational>(0, closing) * reaction_time;
  }
  return added;
}

}  // namespace etagap::verifier
