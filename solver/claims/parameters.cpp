#include "etagap/solver/claims/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "etagap/certs/wording.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

constexpr const char* absent = "(none)";

template <class Owner>
void add_fields(const std::string& prefix, const Owner& owner, Parameters& parameters) {
  for (const auto& field : fields_of(owner)) {
    parameters[fmt::format("{}.{}", prefix, field.key)] =
        exactly(owner.*field.member, field.dimension);
  }
  for (const auto& [key, member] : speeds_of(owner)) {
    if (owner.*member) {
      parameters[fmt::format("{}.{}", prefix, key)] = exactly(*(owner.*member), Dimension::speed);
    }
  }
}

void add_capacity(const std::string& key, const std::optional<Capacity>& capacity,
                  Parameters& parameters) {
  if (capacity) {
    parameters[key + ".flights"] = std::to_string(capacity->flights);
    parameters[key + ".per"] = exactly(capacity->per, Dimension::time);
  }
}

/// Only those that the table states itself.
void add_stated_errors(const RuleFile& rules, const std::string& table,
                       const std::optional<Errors>& errors, Parameters& parameters) {
  for (const auto& [key, member, dimension] : error_keys) {
    if (const std::string name = fmt::format("{}.{}", table, key);
        errors && rules.key_lines.contains(name)) {
      parameters[name] = exactly((*errors).*member, dimension);
    }
  }
}

std::string points_text(std::span<const Position> points) {
  std::string text;
  for (const auto& [east, north, up] : points) {
    text += fmt::format("{}({}, {}, {})", text.empty() ? "" : ", ", to_exact(east), to_exact(north),
                        to_exact(up));
  }
  return text + " m";
}

void add_network(const RuleFile& rules, Parameters& parameters) {
  for (const Waypoint& waypoint : rules.waypoints) {
    parameters["waypoint." + waypoint.name + ".at"] = points_text({&waypoint.at, 1});
    add_capacity("waypoint." + waypoint.name + ".capacity", waypoint.capacity, parameters);
  }
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    const std::string key = section_key(rules, index);
    parameters.erase(key + ".length");  // it follows from the points
    add_stated_errors(rules, key, rules.sections[index].errors, parameters);
    if (const std::span points(rules.sections[index].points); points.size() > 2) {
      parameters[key + ".shape"] = points_text(points.subspan(1, points.size() - 2));
    }
  }
  for (const Route& route : rules.routes) {
    parameters["route." + route.name + ".via"] = via_text(rules, route);
    if (!route.durations.empty()) {
      parameters["route." + route.name + ".duration"] = describe(route.durations);
    }
  }
}

}  // namespace

std::string exactly(const Rational& value, Dimension dimension) {
  const std::string text = to_exact(value);
  const bool is_decimal = text.find('/') == std::string::npos;
  return is_decimal ? fmt::format("{} {}", text, unit_of(dimension))
                    : fmt::format("{} ({})", amount(value, dimension), text);
}

std::string exactly(const Range& range, Dimension dimension) {
  return (range.least == range.most ? "" : exactly(range.least, dimension) + " to ") +
         exactly(range.most, dimension);
}

std::string via_text(const RuleFile& rules, const Route& route) {
  std::string text;
  for (const std::size_t waypoint : route.waypoints) {
    text += fmt::format("{}'{}'", text.empty() ? "" : ", ", rules.waypoints[waypoint].name);
  }
  return text;
}

Parameters parameters_of(const RuleFile& rules) {
  Parameters parameters;
  for (std::size_t index = 0; index < rules.sections.size(); ++index) {
    add_fields(section_key(rules, index), as_typed(rules, index), parameters);
  }
  if (is_network(rules)) {
    add_network(rules, parameters);
  }
  if (const std::optional<Rational>& height = rules.separation.safe_height) {
    parameters["separation.safe_height"] = exactly(*height, Dimension::length);
  }
  for (const auto& [name, aircraft] : rules.aircraft) {
    add_fields("aircraft." + name, as_typed(rules, aircraft), parameters);
  }
  add_fields("separation", rules.separation, parameters);
  add_stated_errors(rules, "separation", rules.errors, parameters);
  if (rules.wind) {
    parameters["separation.wind"] = exactly(rules.wind->speed, Dimension::speed);
  }
  add_capacity("separation.pad_capacity", rules.pad_capacity, parameters);
  return parameters;
}

Parameters parameters_of(const PublishedGap& claim) {
  const std::string prefix = "claim." + claim.name;
  return {{prefix + ".rule", std::string(name_of(claim.method.rule))},
          {prefix + ".model", std::string(name_of(claim.method.model))},
          {prefix + ".rates", std::string(name_of(claim.method.rates))},
          {prefix + ".front.aircraft", claim.front.aircraft},
          {prefix + ".front.duration", describe(claim.front.durations)},
          {prefix + ".front.route", claim.front.route.empty() ? absent : claim.front.route},
          {prefix + ".rear.route", claim.rear.route.empty() ? absent : claim.rear.route},
          {prefix + ".rear.aircraft", claim.rear.aircraft},
          {prefix + ".rear.duration", describe(claim.rear.durations)},
          {prefix + ".gap", exactly(claim.gap, Dimension::time)},
          {prefix + ".min_margin", exactly(claim.min_margin, Dimension::length)}};
}

void add_changes(const Parameters& before, const Parameters& after, std::vector<Change>& changes) {
  Parameters all = before;
  all.insert(after.begin(), after.end());
  for (const auto& entry : all) {
    const auto value_in = [&](const Parameters& side) {
      return side.contains(entry.first) ? side.at(entry.first) : absent;
    };
    if (value_in(before) != value_in(after)) {
      changes.push_back({entry.first, value_in(before), value_in(after)});
    }
  }
}

std::set<std::string, std::less<>> tables_flown(const RuleFile& rules, const PublishedGap& claim) {
  std::set<std::string, std::less<>> tables;
  for (const FlightRequest* request : {&claim.front, &claim.rear}) {
    const Route& route = find_route(rules, request->route);
    tables.insert("route." + route.name);
    for (const std::size_t waypoint : route.waypoints) {
      tables.insert("waypoint." + rules.waypoints[waypoint].name);
    }
    for (const std::size_t section : route.sections) {
      tables.insert(section_key(rules, section));
    }
  }
  return tables;
}

}  // namespace etagap
