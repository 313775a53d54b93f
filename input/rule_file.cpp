#include "etagap/input/rule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "etagap/base/files.hpp"
#include "etagap/input/allowance_keys.hpp"
#include "etagap/input/map_origin.hpp"
#include "etagap/input/network_tables.hpp"
#include "etagap/input/rule_tables.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {
namespace {

void refuse_network_keys(const TomlValue& table, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (const std::optional<TomlValue> value = table.find(key)) {
      value->refuse("this is for a network, and the file has no [[waypoint]]");
    }
  }
}

void read_track(const TomlValue& root, RuleFile& rules) {
  refuse_network_keys(root, {"route", "map"});
  const TomlValue list = root["section"];
  for (const TomlValue& table : at_most(list, limits::sections)) {
    refuse_network_keys(table, {"from", "to", "shape"});
    read_section(table, rules, {});
  }
  with_place(list.where(), [&] { validate_route(rules.sections, Model::speed); });
}

void read_separation(const TomlValue& table, RuleFile& rules) {
  Separation given;
  if (const std::optional<TomlValue> height = table.find("safe_height")) {
    given.safe_height = height->quantity(Dimension::length);
  }
  if (table.find("delay") && table.find("reaction_time")) {
    table["reaction_time"].refuse("this is another name for delay; keep one of the two");
  }
  rules.separation = read_parameters(
      table, rules,
      {"safe_height", "reaction_time", "track_error", "height_error", "wind", "pad_capacity"},
      given);
  rules.pad_capacity = read_capacity(table, "pad_capacity");
  rules.separation_line = table.line();
  note_lines("separation", table, rules);
  note_lines("separation.delay", table[key_in(table, "delay")], rules);
}

void read_aircraft(const TomlValue& types, RuleFile& rules) {
  if (types.members().empty() || types.find("a_max")) {
    types.refuse("name the aircraft type, as in [aircraft.default]");
  }
  for (const TomlValue& table : types.members()) {
    const std::string name = checked_name(table, table.key());
    auto type = read_parameters<Aircraft>(table, rules);
    if (rules.wind) {
      rules.wind->aircraft.emplace(name, type);
      type = over_ground(std::move(type), rules.wind->speed);
      validate_in(
          table, rules, [&] { validate(type); }, ground_note(rules));
    }
    if (!rules.aircraft.emplace(name, std::move(type)).second) {
      table.refuse("a second aircraft type of this name");
    }
    note_lines("aircraft." + name, table, rules);
  }
}

std::string read_aircraft_name(const TomlValue& table, const RuleFile& rules) {
  const std::optional<TomlValue> value = table.find("aircraft");
  std::string name = value ? read_name(*value) : std::string(default_aircraft);
  with_place(value.value_or(table).where(), [&] { find_aircraft(rules, name); });
  return name;
}

FlightRequest read_flight(const TomlValue& table, const RuleFile& rules) {
  if (!is_network(rules)) {
    refuse_network_keys(table, {"route"});
    table.allow_only({"aircraft", "duration"});
    return {read_aircraft_name(table, rules), table["duration"].durations(),
            table["duration"].line()};
  }
  table.allow_only({"aircraft", "route", "duration"});
  FlightRequest request{read_aircraft_name(table, rules), {}};
  const std::optional<TomlValue> route = table.find("route");
  if (route) {
    request.route = read_name(*route);
  }
  if (const std::optional<TomlValue> durations = table.find("duration")) {
    request.durations = read_durations(*durations);
    request.line = durations->line();
  }
  return with_place(route.value_or(table).where(), [&] { return completed(rules, request); });
}

template <class Enum>
void read_choice(const TomlValue& table, std::string_view key, Enum& choice) {
  if (const std::optional<TomlValue> value = table.find(key)) {
    choice = value->name<Enum>();
  }
}

PublishedGap read_claim(const TomlValue& table, const RuleFile& rules) {
  table.allow_only({"name", "rule", "model", "rates", "front", "rear", "gap", "min_margin"});
  PublishedGap claim;
  claim.name = read_name(table["name"]);
  claim.line = table.line();
  if (std::ranges::find(rules.claims, claim.name, &PublishedGap::name) != rules.claims.end()) {
    table["name"].refuse("a second claim named " + in_quotes(claim.name));
  }
  read_choice(table, "rule", claim.method.rule);
  read_choice(table, "model", claim.method.model);
  read_choice(table, "rates", claim.method.rates);
  if (is_network(rules) && claim.method.model != Model::exact) {
    table["model"].refuse(only_exact_on_networks(claim.method.model));
  }
  claim.front = read_flight(table["front"], rules);
  claim.rear = read_flight(table["rear"], rules);
  claim.gap = table["gap"].quantity(Dimension::time);
  if (const std::optional<TomlValue> value = table.find("min_margin")) {
    claim.min_margin = value->quantity(Dimension::length);
  }
  validate_in(table, rules, [&] {
    if (!is_network(rules)) {
      validate_gap(claim.gap);
    }
    validate_min_margin(claim.min_margin);
  });
  return claim;
}

template <class Read>
auto read_distinct(const TomlValue& list, const Read& read) {
  constexpr std::size_t most_items = 50;
  std::vector<decltype(read(list))> values;
  for (const TomlValue& item : at_most(list, most_items)) {
    const auto value = read(item);
    if (std::ranges::find(values, value) != values.end()) {
      item.refuse("the list holds a value twice");
    }
    values.push_back(value);
  }
  return values;
}

Rational read_positive(const TomlValue& value, Dimension dimension) {
  Rational quantity = value.quantity(dimension);
  if (quantity <= 0) {
    value.refuse("must be positive");
  }
  return quantity;
}

void read_setting(const TomlValue& value, SimulationSettings& settings) {
  const std::string& key = value.key();
  if (key == "runs") {
    settings.runs = value.whole_number(1, SimulationSettings::most_runs);
  } else if (key == "seed") {
    settings.seed = value.whole_number(0, std::numeric_limits<std::uint64_t>::max());
  } else if (key == "vehicles") {
    settings.vehicles = read_distinct(value, [](const TomlValue& item) -> std::size_t {
      return item.whole_number(2, SimulationSettings::most_vehicles);
    });
  } else if (key == "scenarios") {
    settings.scenarios =
        read_distinct(value, [](auto& item) { return item.template name<Scenario>(); });
  } else if (key == "nmac_distances") {
    settings.nmac_distances =
        read_distinct(value, [](auto& item) { return read_positive(item, Dimension::length); });
  } else if (key == "rss_models") {
    settings.rss_models =
        read_distinct(value, [](auto& item) { return item.template name<Model>(); });
  } else if (key == "step") {
    settings.step = read_positive(value, Dimension::time);
  } else if (key == "duration") {
    settings.duration = value.time_range();
  } else if (key == "violator") {
    settings.violator = value.time_range();
  } else if (key == "enter_on_step") {
    settings.enter_on_step = value.boolean();
  } else if (key == "hold_at_entry") {
    settings.hold_at_entry = value.boolean();
  }
}

SimulationSettings read_simulation(const TomlValue& table, const RuleFile& rules) {
  table.allow_only({"runs", "seed", "vehicles", "scenarios", "nmac_distances", "rss_models",
                    "aircraft", "step", "duration", "violator", "enter_on_step", "hold_at_entry"});
  SimulationSettings settings;
  settings.line = table.line();
  settings.aircraft = read_aircraft_name(table, rules);
  for (const TomlValue& value : table.members()) {
    read_setting(value, settings);
  }
  return settings;
}

}  // namespace

RuleFile parse_rule_file(std::string bytes, std::string name) {
  RuleFile rules;
  rules.name = std::move(name);
  rules.bytes = std::move(bytes);
  const TomlDocument document(rules.bytes, rules.name);
  const TomlValue root(document);
  root.allow_only(
      {"map", "waypoint", "section", "route", "aircraft", "separation", "claim", "simulation"});
  read_wind(root, rules);
  if (root.find("waypoint")) {
    read_network(root, rules);
    rules.map = read_map_origin(root);
  } else {
    read_track(root, rules);
  }
  read_aircraft(root["aircraft"], rules);
  read_separation(root["separation"], rules);
  read_errors(root, rules);
  if (const std::optional<TomlValue> claims = root.find("claim")) {
    for (const TomlValue& table : at_most(*claims, limits::claims)) {
      rules.claims.push_back(read_claim(table, rules));
      note_lines("claim." + rules.claims.back().name, table, rules);
    }
  }
  if (const std::optional<TomlValue> table = root.find("simulation")) {
    rules.simulation = read_simulation(*table, rules);
  }
  return rules;
}

RuleFile read_rule_file(const std::filesystem::path& path) {
  return parse_rule_file(read_file(path, limits::rule_file_bytes), path.string());
}

}  // namespace etagap
