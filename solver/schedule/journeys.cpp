#include "etagap/solver/schedule/journeys.hpp"

#include <fmt/format.h>

#include <map>

#include "etagap/solver/ties/flyable.hpp"

namespace etagap {
namespace {

/// The different plans among some flights.
struct DistinctPlans {
  std::vector<FlightPlan> plans;
  std::vector<std::pair<std::size_t, std::size_t>> flights;  // a flight and its plan, by line
};

template <class Counts>
DistinctPlans distinct_plans(const Schedule& schedule, const Counts& counts) {
  const auto before = [](const Flight* one, const Flight* other) {
    return plan_precedes(*one, *other);
  };
  std::map<const Flight*, std::size_t, decltype(before)> known;
  DistinctPlans distinct;
  for (std::size_t index = 0; index < schedule.flights.size(); ++index) {
    if (const Flight& flight = schedule.flights[index]; counts(flight)) {
      const auto [found, is_new] = known.emplace(&flight, known.size());
      if (is_new) {
        distinct.plans.push_back({*flight.aircraft, flight.durations});
      }
      distinct.flights.emplace_back(index, found->second);
    }
  }
  std::ranges::sort(distinct.flights, {},
                    [&](const auto& each) { return schedule.flights[each.first].line; });
  return distinct;
}

/// Calls `work(plan)` for each, and lists the flights of those for which it is false. `cause(plan)`
/// may be slow, so only the first few have theirs.
template <class Work, class Cause>
std::string faults_among(const DistinctPlans& distinct, const Schedule& schedule, unsigned jobs,
                         const Work& work, const Cause& cause) {
  constexpr std::size_t most_listed = 20;
  std::vector<char> succeeded(distinct.plans.size());
  for_each_index(succeeded.size(), jobs,
                 [&](std::size_t plan) { succeeded[plan] = static_cast<char>(work(plan)); });
  std::string text;
  std::size_t count = 0;
  for (const auto& [index, plan] : distinct.flights) {
    if (succeeded[plan] == 0 && ++count <= most_listed) {
      const Flight& flight = schedule.flights[index];
      text += fmt::format("\n{}: {}: {}", place(schedule.file, flight.line), printable(flight.name),
                          cause(plan));
    }
  }
  return count <= 1 ? text.substr(count)
                    : fmt::format("{} flights cannot be flown{}:{}", count,
                                  count > most_listed ? "; the first are" : "", text);
}

template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

std::string unflyable_flights(const RuleFile& rules, const Method& method, const Schedule& schedule,
                              unsigned jobs) {
  if (!has_ties(rules.sections)) {
    return "";
  }
  const DistinctPlans distinct = distinct_plans(schedule, [](const Flight&) { return true; });
  const auto journey = [&](std::size_t plan) {
    return Journey{rules.sections, rules.separation, distinct.plans[plan], gentlest_rates(method)};
  };
  return faults_among(
      distinct, schedule, jobs, [&](std::size_t plan) { return !is_unflyable(journey(plan)); },
      [&](std::size_t plan) { return error_of([&] { require_flyable(journey(plan)); }); });
}

bool refuses_a_flight(const RuleFile& rules, const Method& method, const Schedule& schedule,
                      unsigned jobs) {
  return method.model == Model::exact && !unflyable_flights(rules, method, schedule, jobs).empty();
}

void require_flyable(const RuleFile& rules, const Method& method, const Schedule& schedule,
                     unsigned jobs) {
  validate_route(rules, method.model);
  if (const std::string faults =
          method.model == Model::exact ? unflyable_flights(rules, method, schedule, jobs) : "";
      !faults.empty()) {
    throw InputError(faults);
  }
}

void share_totals(const RuleFile& rules, const Method& method, Schedule& schedule, unsigned jobs) {
  const DistinctPlans distinct =
      distinct_plans(schedule, [](const Flight& flight) { return flight.has_total; });
  std::vector<std::vector<Range>> shares(distinct.plans.size());
  std::vector<std::string> errors(shares.size());
  const auto share = [&](std::size_t index) {
    const FlightPlan& plan = distinct.plans[index];
    errors[index] = error_of([&] {
      shares[index] = share_out({rules.sections, rules.separation, plan, gentlest_rates(method)},
                                plan.durations.front().least);
    });
    return errors[index].empty();
  };
  if (const std::string faults = faults_among(distinct, schedule, jobs, share,
                                              [&](std::size_t plan) { return errors[plan]; });
      !faults.empty()) {
    throw InputError(faults);
  }
  for (const auto& [index, plan] : distinct.flights) {
    schedule.flights[index].durations = shares[plan];
  }
}

}  // namespace etagap
