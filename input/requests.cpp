#include <fmt/format.h>

#include <algorithm>

#include "etagap/certs/wording.hpp"
#include "etagap/input/network_tables.hpp"
#include "etagap/input/rule_file.hpp"
#include "etagap/input/wind.hpp"

// The part of rule_file.hpp that turns what a user names into problems.
namespace etagap {
namespace {

std::string role_in(const RuleFile& rules, Role role) {
  return fmt::format("{}: {}", printable(rules.name), name_of(role));
}

void require_exact(const RuleFile& rules, Model model) {
  if (model != Model::exact) {
    throw InputError(printable(rules.name) + ": " + only_exact_on_networks(model));
  }
}

/// Two sections in a row must share an airspeed, whatever the wind adds to each.
std::vector<Section> limits_to_join(const RuleFile& rules, const Route* route) {
  std::vector<Section> sections = airspeeds_along(rules, route);
  if (rules.wind) {
    std::ranges::transform(sections, sections.begin(), without_end_speeds);
  }
  return sections;
}

/// "file:line: front", or "file:line: front on route 'north'".
std::string request_place(const RuleFile& rules, const FlightRequest& request, Role role,
                          std::size_t line) {
  return fmt::format(
      "{}: {}{}", place(rules.name, request.line > 0 ? request.line : line), name_of(role),
      is_network(rules) ? " on route " + in_quotes(find_route(rules, request.route).name) : "");
}

FlightPlan make_plan(const RuleFile& rules, const std::vector<Section>& sections,
                     const FlightRequest& request, Role role) {
  FlightPlan plan = with_place(role_in(rules, role), [&] {
    return FlightPlan{find_aircraft(rules, request.aircraft), request.durations};
  });
  try {
    validate_durations(rules, is_network(rules) ? &find_route(rules, request.route) : nullptr,
                       sections, find_aircraft(rules, request.aircraft), plan.durations);
  } catch (const SectionError& error) {
    throw InputError(place_of(rules, request, role, error.section()) + ": " + error.what());
  } catch (const InputError& error) {
    const std::size_t line =
        is_network(rules) ? find_route(rules, request.route).line : rules.section_lines.at(0);
    throw InputError(request_place(rules, request, role, line) + ": " + error.what());
  }
  return plan;
}

}  // namespace

const Aircraft& find_aircraft(const RuleFile& rules, std::string_view name) {
  const auto found = rules.aircraft.find(name);
  if (found == rules.aircraft.end()) {
    std::vector<std::string_view> names;
    names.reserve(rules.aircraft.size());
    for (const auto& type : rules.aircraft) {
      names.push_back(type.first);
    }
    throw InputError(unknown_name("aircraft type", name, names));
  }
  return found->second;
}

const Route& find_route(const RuleFile& rules, std::string_view name) {
  if (rules.routes.empty()) {
    throw InputError(
        fmt::format("there is no route {}: the rule file has no waypoints, so it is one track",
                    in_quotes(name)));
  }
  if (name.empty() && rules.routes.size() == 1) {
    return rules.routes.front();
  }
  const auto found = std::ranges::find(rules.routes, name, &Route::name);
  if (found == rules.routes.end()) {
    std::vector<std::string_view> names;
    names.reserve(rules.routes.size());
    for (const Route& route : rules.routes) {
      names.emplace_back(route.name);
    }
    throw InputError(name.empty() ? "name a route; expected one of: " + some_of(names)
                                  : unknown_name("route", name, names));
  }
  return *found;
}

std::vector<Section> sections_of(const RuleFile& rules, const Route& route) {
  std::vector<Section> sections;
  sections.reserve(route.sections.size());
  for (const std::size_t index : route.sections) {
    sections.push_back(rules.sections.at(index));
  }
  return sections;
}

std::string section_key(const RuleFile& rules, std::size_t section) {
  if (!is_network(rules)) {
    return fmt::format("section.{}", section + 1);
  }
  const auto [from, to] = rules.section_ends.at(section);
  return fmt::format("section.{}->{}", rules.waypoints[from].name, rules.waypoints[to].name);
}

void validate_route(const RuleFile& rules, Model model) {
  if (is_network(rules)) {
    for (const Route& route : rules.routes) {
      validate_route(rules, route, model);
    }
    return;
  }
  try {
    validate_route(limits_to_join(rules, nullptr), model);
  } catch (const SectionError& error) {
    throw InputError(place(rules.name, rules.section_lines.at(error.section())) + ": " +
                     error.what());
  }
}

void validate_route(const RuleFile& rules, const Route& route, Model model) {
  require_exact(rules, model);
  try {
    validate_route(limits_to_join(rules, &route), model);
  } catch (const SectionError& error) {
    const Section before = as_typed(rules, route.sections.at(error.section() - 1));
    const Section after = as_typed(rules, route.sections[error.section()]);
    throw InputError(fmt::format(
        "{}: route {} cannot be flown through {}: the speed ranges before and after it, {} and {}, "
        "do not meet",
        place(rules.name, rules.section_lines[route.sections[error.section()]]),
        in_quotes(route.name), in_quotes(rules.waypoints[route.waypoints[error.section()]].name),
        speeds_text(Range{before.v_min, before.v_max}),
        speeds_text(Range{after.v_min, after.v_max})));
  }
}

FlightRequest completed(const RuleFile& rules, FlightRequest request) {
  if (!is_network(rules) && request.route.empty()) {
    return request;
  }
  const Route& route = find_route(rules, request.route);
  request.route = route.name;
  if (request.durations.empty()) {
    if (route.durations.empty()) {
      throw InputError(
          fmt::format("route {} on line {} has no 'duration', so give the flight's own",
                      in_quotes(route.name), route.line));
    }
    request.durations = route.durations;
    const auto lines = rules.key_lines.find("route." + route.name + ".duration");
    request.line = lines == rules.key_lines.end() ? route.line : lines->second.front();
  }
  return request;
}

std::string place_of(const RuleFile& rules, const FlightRequest& request, Role role,
                     std::size_t section) {
  if (!is_network(rules)) {
    return request_place(rules, request, role, rules.section_lines.at(section));
  }
  const std::size_t index = find_route(rules, request.route).sections.at(section);
  return request_place(rules, request, role, rules.section_lines.at(index)) + ", " +
         ends_text(rules, index);
}

Problem make_problem(const RuleFile& rules, const Method& method, const FlightRequest& front,
                     const FlightRequest& rear) {
  Problem problem{{}, rules.separation, method, {}, {}};
  if (!is_network(rules)) {
    validate_route(rules, method.model);
    problem.sections = rules.sections;
  }
  for (const Role role : {Role::front, Role::rear}) {
    const bool is_front = role == Role::front;
    const FlightRequest request =
        with_place(role_in(rules, role), [&] { return completed(rules, is_front ? front : rear); });
    if (is_network(rules)) {
      const Route& route = find_route(rules, request.route);
      validate_route(rules, route, method.model);
      (is_front ? problem.sections : problem.rear_sections) = sections_of(rules, route);
    }
    (is_front ? problem.front : problem.rear) =
        make_plan(rules, sections_of(problem, role), request, role);
  }
  return problem;
}

Problem make_problem(const RuleFile& rules, const PublishedGap& claim) {
  return make_problem(rules, claim.method, claim.front, claim.rear);
}

}  // namespace etagap
