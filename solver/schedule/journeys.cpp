#include "etagap/solver/schedule/journeys.hpp"

#include <fmt/format.h>

#include <map>

#include "etagap/certs/wording.hpp"
#include "etagap/input/wind.hpp"
#include "etagap/solver/pair/steady_wind.hpp"
#include "etagap/solver/ties/flyable.hpp"

namespace etagap {
namespace {

struct Itinerary {
  std::vector<Section> sections;
  std::vector<std::string> waypoints{};  // their names, on a network
};

Itinerary itinerary_of(const RuleFile& rules, const Route* route) {
  if (route == nullptr) {
    return {rules.sections};
  }
  Itinerary itinerary{sections_of(rules, *route)};
  for (const std::size_t waypoint : route->waypoints) {
    itinerary.waypoints.push_back(rules.waypoints[waypoint].name);
  }
  return itinerary;
}

/// The different plans among some flights.
struct DistinctPlans {
  std::vector<const Flight*> plans;                          // the first flight with each
  std::map<const Route*, Itinerary> routes;                  // null is the one track
  std::vector<std::pair<std::size_t, std::size_t>> flights;  // a flight and its plan, by line
};

template <class Counts>
DistinctPlans distinct_plans(const RuleFile& rules, const Schedule& schedule,
                             const Counts& counts) {
  const auto before = [](const Flight* one, const Flight* other) {
    return plan_precedes(*one, *other);
  };
  std::map<const Flight*, std::size_t, decltype(before)> known;
  DistinctPlans distinct;
  for (std::size_t index = 0; index < schedule.flights.size(); ++index) {
    if (const Flight& flight = schedule.flights[index]; counts(flight)) {
      const auto [found, is_new] = known.emplace(&flight, known.size());
      if (is_new) {
        distinct.plans.push_back(&flight);
        if (!distinct.routes.contains(flight.route)) {
          distinct.routes[flight.route] = itinerary_of(rules, flight.route);
        }
      }
      distinct.flights.emplace_back(index, found->second);
    }
  }
  std::ranges::sort(distinct.flights, {},
                    [&](const auto& each) { return schedule.flights[each.first].line; });
  return distinct;
}

template <class Action>
auto on_journey(const RuleFile& rules, const Method& method, const DistinctPlans& distinct,
                std::size_t plan, const Action& action) {
  const Flight& flight = *distinct.plans[plan];
  const auto& [sections, waypoints] = distinct.routes.at(flight.route);
  const FlightPlan flown{*flight.aircraft, durations_of(flight)};
  return action(Journey{sections, rules.separation, flown, gentlest_rates(method), waypoints});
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

/// Nothing if there is no wind, or the total is out of reach in some steady one.
std::vector<Range> shared_in_wind(const RuleFile& rules, const Method& method,
                                  const Flight& flight) {
  const auto limits = rules.wind
                          ? SteadyWind(rules, method, flight.route, *flight.aircraft).limits()
                          : std::nullopt;
  std::vector<Range> shares;
  if (limits) {
    const FlightPlan plan{*flight.aircraft, flight.durations};
    error_of([&] {
      shares = share_out({*limits, rules.separation, plan, gentlest_rates(method)},
                         flight.durations.front().least);
    });
  }
  return shares;
}

}  // namespace

std::string unflyable_flights(const RuleFile& rules, const Method& method, const Schedule& schedule,
                              unsigned jobs) {
  if (!has_ties(rules.sections)) {
    return "";
  }
  const DistinctPlans distinct =
      distinct_plans(rules, schedule, [](const Flight&) { return true; });
  const auto cause = [](const Journey& journey) {
    return error_of([&] { require_flyable(journey); });
  };
  return faults_among(
      distinct, schedule, jobs,
      [&](std::size_t plan) { return !on_journey(rules, method, distinct, plan, is_unflyable); },
      [&](std::size_t plan) {
        return on_journey(rules, method, distinct, plan, cause) + ground_note(rules);
      });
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

std::vector<std::string> wind_warnings(const RuleFile& rules, const Method& method,
                                       const Schedule& schedule, unsigned jobs) {
  if (!rules.wind) {
    return {};
  }
  const DistinctPlans distinct =
      distinct_plans(rules, schedule, [](const Flight&) { return true; });
  const auto wind_for = [&](const Flight& flight) {
    return SteadyWind(rules, method, flight.route, *flight.aircraft);
  };
  enum class State : char { kept, missed, told };
  std::vector<State> states(distinct.plans.size());
  for_each_index(states.size(), jobs, [&](std::size_t plan) {
    const Flight& flight = *distinct.plans[plan];
    states[plan] = wind_for(flight).keeps(durations_of(flight)) ? State::kept : State::missed;
  });
  std::vector<std::string> warnings;
  std::size_t others = 0;
  for (const auto& [index, plan] : distinct.flights) {
    if (states[plan] == State::missed && warnings.size() < most_named_places) {
      const Flight& flight = schedule.flights[index];
      warnings.push_back(fmt::format("For {} (line {}), {}.", printable(flight.name), flight.line,
                                     wind_for(flight).objection(durations_of(flight))));
      states[plan] = State::told;
    } else if (states[plan] != State::kept) {
      ++others;
    }
  }
  if (others > 0) {
    warnings.push_back(fmt::format("The wind can also keep {} from being on time.",
                                   count_of(others, "other flight")));
  }
  std::vector<const Route*> routes;
  std::ranges::transform(distinct.routes, std::back_inserter(routes),
                         [](const auto& each) { return each.first; });
  if (std::optional<std::string> pads = wind_pad_warning(rules, routes)) {
    warnings.push_back(std::move(*pads));
  }
  return warnings;
}

void share_totals(const RuleFile& rules, const Method& method, Schedule& schedule, unsigned jobs) {
  const DistinctPlans distinct =
      distinct_plans(rules, schedule, [](const Flight& flight) { return flight.has_total; });
  std::vector<std::vector<Range>> shares(distinct.plans.size());
  std::vector<std::string> errors(shares.size());
  const auto share = [&](std::size_t index) {
    if (shares[index] = shared_in_wind(rules, method, *distinct.plans[index]);
        !shares[index].empty()) {
      return true;
    }
    errors[index] = error_of([&] {
      shares[index] = on_journey(rules, method, distinct, index, [](const Journey& journey) {
        return share_out(journey, journey.plan.durations.front().least);
      });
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
