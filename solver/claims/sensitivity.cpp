#include "etagap/solver/claims/sensitivity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "etagap/certs/wording.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

/// With ties, digits beyond those that are shown take long.
Rational tolerance_for(const Problem& problem) {
  return has_ties(problem.sections) || is_network(problem) ? Rational(1, 10'000)
                                                           : SolveOptions().tolerance;
}

/// Varies numbers within its own copy of a problem.
class Variation {
 public:
  Variation(Problem problem, const Rational& min_margin)
      : problem_(std::move(problem)),
        options_{tolerance_for(problem_), min_margin},
        gap_(enclose_gap(problem_, options_).upper) {}

  Problem& problem() { return problem_; }

  /// Of both routes.
  std::vector<Section*> sections() {
    std::vector<Section*> all;
    for (std::vector<Section>* route : {&problem_.sections, &problem_.rear_sections}) {
      std::ranges::transform(*route, std::back_inserter(all),
                             [](Section& section) { return &section; });
    }
    return all;
  }

  /// From now on, for a number that is not itself in the problem.
  void derive_with(std::function<void()> derive) { derive_ = std::move(derive); }

  Response vary(std::string parameter, const std::string& value,
                const std::vector<Rational*>& numbers) {
    if (std::ranges::all_of(numbers, [](const Rational* number) { return *number == 0; })) {
      std::ranges::for_each(numbers, [](Rational* number) { *number = 1; });
      Response response{std::move(parameter), value + ", raised to 1", {std::nullopt, change()}};
      std::ranges::for_each(numbers, [](Rational* number) { *number = 0; });
      return response;
    }
    return {std::move(parameter),
            value,
            {scaled(numbers, fraction(100 - sensitivity_percent, 100)),
             scaled(numbers, fraction(100 + sensitivity_percent, 100))}};
  }

 private:
  std::optional<Rational> scaled(const std::vector<Rational*>& numbers, const Rational& factor) {
    std::ranges::for_each(numbers, [&](Rational* number) { *number *= factor; });
    std::optional<Rational> result = change();
    std::ranges::for_each(numbers, [&](Rational* number) { *number /= factor; });
    return result;
  }

  [[nodiscard]] std::optional<Rational> change() const {
    derive_();
    try {
      const GapEnclosure changed = enclose_gap(problem_, options_);
      return holds(changed.verdict) && changed.verdict != Verdict::apart
                 ? std::optional<Rational>(changed.upper - gap_)
                 : std::nullopt;
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  Problem problem_;
  SolveOptions options_;
  Rational gap_;
  std::function<void()> derive_ = [] {};
};

void vary_end_speeds(Variation& variation, std::vector<Response>& responses) {
  for (const auto& [key, member] : speeds_of(Section())) {
    std::vector<Rational*> numbers;
    std::string value;
    for (Section* section : variation.sections()) {
      if (std::optional<Range>& speeds = section->*member) {
        value = numbers.empty() ? speeds_text(*speeds) : "all that are given";
        numbers.insert(numbers.end(), {&speeds->least, &speeds->most});
      }
    }
    if (!numbers.empty()) {
      responses.push_back(variation.vary(std::string(key), value, numbers));
    }
  }
}

void vary_errors(Variation& variation, std::vector<Response>& responses) {
  if (!has_errors(variation.problem())) {
    return;
  }
  for (const auto& [key, member, dimension] : error_keys) {
    std::vector<Rational*> numbers;
    for (Section* section : variation.sections()) {
      numbers.push_back(&(section->errors.value().*member));
    }
    const bool is_shared = std::ranges::all_of(
        numbers, [&](const Rational* number) { return *number == *numbers.front(); });
    if (member == &Errors::track || variation.problem().separation.safe_height) {
      responses.push_back(variation.vary(
          std::string(key), is_shared ? amount(*numbers.front(), dimension) : "all sections",
          numbers));
    }
  }
}

/// It leaves the problem changed, so it comes last.
Response vary_wind(Variation& variation, const RuleFile& rules, const PublishedGap& claim) {
  Rational wind = rules.wind.value().speed;
  const auto blow = [&](const FlightRequest& request, std::vector<Section>& sections,
                        FlightPlan& plan) {
    const std::vector<Section> typed =
        airspeeds_along(rules, is_network(rules) ? &find_route(rules, request.route) : nullptr);
    for (std::size_t index = 0; index < sections.size(); ++index) {
      const Section ground = over_ground(typed[index], wind);
      sections[index].v_min = ground.v_min;
      sections[index].v_max = ground.v_max;
    }
    plan.aircraft = over_ground(as_typed(rules, find_aircraft(rules, request.aircraft)), wind);
  };
  Problem& problem = variation.problem();
  variation.derive_with([&] {
    blow(claim.front, problem.sections, problem.front);
    blow(claim.rear, problem.rear_sections, problem.rear);
  });
  Response response = variation.vary("wind", speeds_text(wind), {&wind});
  variation.derive_with([] {});
  return response;
}

std::vector<Response> vary_problem(Variation& variation) {
  const Problem problem = variation.problem();
  Problem& varied = variation.problem();
  const bool is_route = problem.sections.size() > 1 || is_network(problem);
  std::vector<Response> responses;
  const auto vary_fields = [&](const std::string& prefix, auto& owner) {
    for (const auto& [key, member, dimension] : fields_of(owner)) {
      responses.push_back(variation.vary(prefix + std::string(key),
                                         amount(owner.*member, dimension), {&(owner.*member)}));
    }
  };
  vary_fields("", varied.separation);
  if (std::optional<Rational>& height = varied.separation.safe_height;
      height && is_network(problem)) {
    responses.push_back(
        variation.vary("safe_height", amount(*height, Dimension::length), {&*height}));
  }
  vary_errors(variation, responses);
  for (const auto& [key, member, dimension] : fields_of(problem.sections.front())) {
    if (member == &Section::length && is_network(problem)) {  // it follows from the coordinates
      continue;
    }
    std::vector<Rational*> numbers;
    for (Section* section : variation.sections()) {
      numbers.push_back(&(section->*member));
    }
    responses.push_back(
        variation.vary(std::string(key),
                       is_route ? "all sections" : amount(*numbers.front(), dimension), numbers));
  }
  vary_end_speeds(variation, responses);
  for (const Role role : {Role::front, Role::rear}) {
    FlightPlan& plan = role == Role::front ? varied.front : varied.rear;
    std::vector<Rational*> durations;
    for (Range& range : plan.durations) {
      durations.insert(durations.end(), {&range.least, &range.most});
    }
    responses.push_back(variation.vary(fmt::format("{} duration", name_of(role)),
                                       is_route ? "all sections" : describe(plan.durations),
                                       durations));
    vary_fields(fmt::format("{} ", name_of(role)), plan.aircraft);
    for (const auto& [key, member] : speeds_of(plan.aircraft)) {
      if (std::optional<Rational>& speed = plan.aircraft.*member) {
        responses.push_back(variation.vary(fmt::format("{} {}", name_of(role), key),
                                           speeds_text(*speed), {&*speed}));
      }
    }
  }
  return responses;
}

}  // namespace

std::vector<Response> sensitivity(const Problem& problem, const Rational& min_margin) {
  Variation variation(problem, min_margin);
  return vary_problem(variation);
}

std::vector<Response> sensitivity(const RuleFile& rules, const PublishedGap& claim) {
  Variation variation(make_problem(rules, claim), claim.min_margin);
  std::vector<Response> responses = vary_problem(variation);
  if (rules.wind) {
    for (Response& response : responses) {
      if (response.parameter.ends_with("v_min") || response.parameter.ends_with("v_max")) {
        response.parameter += " over the ground";
      }
    }
    responses.push_back(vary_wind(variation, rules, claim));
  }
  return responses;
}

}  // namespace etagap
