#include "etagap/cli/analysis/sensitivity.hpp"

#include <fmt/format.h>

#include "etagap/certs/wording.hpp"

namespace etagap::cli {

std::vector<Response> sensitivity(const Problem& problem, const Rational& min_margin) {
  const SolveOptions options{.min_margin = min_margin};
  const Rational gap = enclose_gap(problem, options).upper;
  const bool is_route = problem.sections.size() > 1;
  Problem varied = problem;
  std::vector<Response> responses;
  const auto vary = [&](std::string parameter, std::string value,
                        const std::vector<Rational*>& numbers) {
    const bool is_zero = *numbers.front() == 0;
    Response response{
        std::move(parameter), is_zero ? value + ", raised to 1" : std::move(value), {}};
    for (std::size_t side = is_zero ? 1 : 0; side < 2; ++side) {
      const Rational factor =
          fraction(side == 0 ? 100 - sensitivity_percent : 100 + sensitivity_percent, 100);
      for (Rational* number : numbers) {
        *number = is_zero ? Rational(1) : *number * factor;
      }
      try {
        const GapEnclosure changed = enclose_gap(varied, options);
        response.change.at(side) =
            holds(changed.verdict) ? std::optional<Rational>(changed.upper - gap) : std::nullopt;
      } catch (const InputError&) {
        response.change.at(side).reset();
      }
      for (Rational* number : numbers) {
        *number = is_zero ? Rational() : *number / factor;
      }
    }
    responses.push_back(std::move(response));
  };
  for (const auto& [key, member, dimension] : fields_of(problem.separation)) {
    vary(std::string(key), amount(problem.separation.*member, dimension),
         {&(varied.separation.*member)});
  }
  for (const auto& [key, member, dimension] : fields_of(problem.sections.front())) {
    std::vector<Rational*> numbers;
    for (Section& section : varied.sections) {
      numbers.push_back(&(section.*member));
    }
    vary(std::string(key), is_route ? "all sections" : amount(*numbers.front(), dimension),
         numbers);
  }
  for (const Role role : {Role::front, Role::rear}) {
    FlightPlan& plan = role == Role::front ? varied.front : varied.rear;
    std::vector<Rational*> durations;
    for (Range& range : plan.durations) {
      durations.insert(durations.end(), {&range.least, &range.most});
    }
    vary(fmt::format("{} duration", name_of(role)),
         is_route ? "all sections" : describe(plan.durations), durations);
    for (const auto& [key, member, dimension] : fields_of(plan.aircraft)) {
      vary(fmt::format("{} {}", name_of(role), key), amount(plan.aircraft.*member, dimension),
           {&(plan.aircraft.*member)});
    }
  }
  return responses;
}

}  // namespace etagap::cli
