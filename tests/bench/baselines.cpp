#include "baselines.hpp"

#include <fmt/format.h>
#include <nlopt.h>
#include <z3++.h>

#include <array>
#include <memory>

#include "etagap/solver/bounds/reach.hpp"
#include "etagap/verifier/engines/smt_queries.hpp"

namespace etagap::testing {
namespace {

/// One formula for each condition and pair of sections, which Z3 finds easier than their union.
z3::expr_vector violations(z3::context& context, const Problem& problem) {
  using namespace verifier;
  std::string script =
      smt_preamble({}) + "(declare-const s Real) (declare-const x Real) (declare-const w Real)\n";
  for (const Condition condition : solver::conditions_of(problem.method.rule)) {
    for (const Stay& front : stays_of(problem, condition, Role::front)) {
      for (const Stay& rear : stays_of(problem, condition, Role::rear)) {
        script += fmt::format("(assert (and {} {} (<= {} {})))\n", smt_state(front, "t y v"),
                              smt_state(rear, "s x w"),
                              smt_side(problem, condition, Role::front,
                                       fmt::format("(+ {} y)", smt_real(front.start)), "v"),
                              smt_side(problem, condition, Role::rear,
                                       fmt::format("(+ {} x)", smt_real(rear.start)), "w"));
      }
    }
  }
  return context.parse_string(script.c_str());
}

/// The unknowns are time, position and speed of the front, then of the rear.
constexpr unsigned unknowns = 6;
constexpr unsigned constraints = 17;

struct RssProblem {
  double length, v_min, v_max, delay, a_max, front_braking, rear_braking;
  std::array<double, 2> duration, a, b;
};

double lead(unsigned /*count*/, const double* x, double* gradient, void* /*data*/) {
  if (gradient != nullptr) {
    std::ranges::copy(std::array<double, unknowns>{1, 0, 0, -1, 0, 0}, gradient);
  }
  return x[0] - x[3];
}

void evaluate(unsigned /*count*/, double* values, unsigned /*unknowns*/, const double* x,
              double* gradients, void* data) {
  const RssProblem& p = *static_cast<const RssProblem*>(data);
  std::size_t row = 0;
  // Scaled to seconds, like the objective, without which SLSQP does far worse.
  const auto add = [&](double value, const std::array<double, unknowns>& gradient) {
    values[row] = value / p.v_max;
    for (std::size_t column = 0; gradients != nullptr && column < unknowns; ++column) {
      gradients[row * unknowns + column] = gradient.at(column) / p.v_max;
    }
    ++row;
  };
  for (std::size_t who = 0; who < 2; ++who) {
    const auto own = [&](double value, double by_time, double by_position, double by_speed) {
      add(value, who == 0 ? std::array<double, unknowns>{by_time, by_position, by_speed, 0, 0, 0}
                          : std::array<double, unknowns>{0, 0, 0, by_time, by_position, by_speed});
    };
    const double t = x[3 * who];
    const double y = x[3 * who + 1];
    const double v = x[3 * who + 2];
    const double left = p.duration.at(who) - t;
    const double a = p.a.at(who);
    const double b = p.b.at(who);
    own(p.v_min * t - y, p.v_min, -1, 0);
    own(y - p.v_max * t, -p.v_max, 1, 0);
    own(p.v_min * left - (p.length - y), -p.v_min, 1, 0);
    own(p.length - y - p.v_max * left, p.v_max, -1, 0);
    own(v * t - a * t * t / 2 - y, v - a * t, -1, t);
    own(y - v * t - b * t * t / 2, -v - b * t, 1, -t);
    own(v * left - b * left * left / 2 - (p.length - y), b * left - v, 1, left);
    own(p.length - y - v * left - a * left * left / 2, v + a * left, -1, -left);
  }
  const double after = x[5] + p.a_max * p.delay;
  add(x[1] + x[2] * x[2] / (2 * p.front_braking) - x[4] - (x[5] + after) / 2 * p.delay -
          after * after / (2 * p.rear_braking),
      {0, 1, x[2] / p.front_braking, 0, -1, -p.delay - after / p.rear_braking});
}

}  // namespace

std::optional<double> z3_bisection(const Problem& problem, std::chrono::milliseconds cap) {
  const auto deadline = std::chrono::steady_clock::now() + cap;
  z3::context context;
  const z3::expr_vector formulas = violations(context, problem);
  const z3::expr apart = context.real_const("t") - context.real_const("s");
  Rational unsafe = 0;
  Rational safe = round_to(whole_stay(problem), 1, Round::down) + 1;
  while (safe - unsafe > Rational(1, 1'000'000)) {
    const Rational middle = (unsafe + safe) / 2;
    z3::check_result answer = z3::unsat;
    for (unsigned index = 0; index < formulas.size() && answer == z3::unsat; ++index) {
      const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(
          deadline - std::chrono::steady_clock::now());
      z3::solver solver = z3::try_for(z3::tactic(context, "qfnra-nlsat"),
                                      static_cast<unsigned>(std::max<long>(1, left.count())))
                              .mk_solver();
      solver.add(formulas[static_cast<int>(index)] &&
                 apart >= context.real_val(middle.get_str().c_str()));
      answer = left.count() > 0 ? solver.check() : z3::unknown;
    }
    if (answer == z3::unknown) {
      return std::nullopt;
    }
    (answer == z3::sat ? unsafe : safe) = middle;
  }
  return safe.get_d();
}

double slsqp_gap(const Problem& problem) {
  const Section& section = problem.sections.front();
  const Aircraft& front = problem.front.aircraft;
  const Aircraft& rear = problem.rear.aircraft;
  RssProblem p{
      section.length.get_d(),
      section.v_min.get_d(),
      section.v_max.get_d(),
      problem.separation.delay.get_d(),
      rear.a_max.get_d(),
      -front.b_min.get_d(),
      -std::max(front.b_min, rear.b_comf).get_d(),
      {problem.front.durations.front().least.get_d(), problem.rear.durations.front().least.get_d()},
      {front.a_comf.get_d(), rear.a_comf.get_d()},
      {-front.b_comf.get_d(), -rear.b_comf.get_d()}};
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser(
      nlopt_create(NLOPT_LD_SLSQP, unknowns), nlopt_destroy);
  const std::array<double, unknowns> lower{0, 0, p.v_min, 0, 0, p.v_min};
  const std::array<double, unknowns> upper{p.duration[0], p.length, p.v_max,
                                           p.duration[1], p.length, p.v_max};
  std::array<double, constraints> tolerances{};
  tolerances.fill(1e-8);
  nlopt_set_lower_bounds(optimiser.get(), lower.data());
  nlopt_set_upper_bounds(optimiser.get(), upper.data());
  nlopt_set_max_objective(optimiser.get(), lead, nullptr);
  nlopt_add_inequality_mconstraint(optimiser.get(), constraints, evaluate, &p, tolerances.data());
  nlopt_set_ftol_abs(optimiser.get(), 1e-7);
  nlopt_set_maxeval(optimiser.get(), 500);
  // Both halfway, at their mean speeds: always states of the model.
  std::array<double, unknowns> x{
      p.duration[0] / 2, p.length / 2, std::clamp(p.length / p.duration[0], p.v_min, p.v_max),
      p.duration[1] / 2, p.length / 2, std::clamp(p.length / p.duration[1], p.v_min, p.v_max)};
  double gap = 0;
  nlopt_optimize(optimiser.get(), x.data(), &gap);
  return std::max(0.0, gap);  // the clamp at distance 0, which the paper's problem leaves out
}

}  // namespace etagap::testing
