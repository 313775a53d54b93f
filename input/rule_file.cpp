#include "etagap/input/rule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "etagap/base/files.hpp"
#include "etagap/base/text.hpp"
#include "etagap/input/toml_value.hpp"

namespace etagap {
namespace {

/// Runs a validation, and blames the line of the parameter that it names.
template <class Validate>
void validate_in(const TomlValue& table, const RuleFile& rules, const Validate& validate) {
  try {
    validate();
  } catch (const ParameterError& error) {
    throw InputError(place(rules.name, table[error.key()].line()) + ": " + error.what());
  }
}

void read_speed(const TomlValue& value, std::optional<Rational>& speed) {
  speed = value.quantity(Dimension::speed);
}

void read_speed(const TomlValue& value, std::optional<Range>& speeds) {
  speeds = value.speed_range();
}

template <class Owner>
Owner read_parameters(const TomlValue& table, const RuleFile& rules,
                      std::vector<std::string_view> keys = {}) {
  Owner owner;
  for (const auto& field : fields_of(owner)) {
    keys.push_back(field.key);
  }
  for (const auto& field : speeds_of(owner)) {
    keys.push_back(field.key);
  }
  table.allow_only(keys);
  for (const auto& field : fields_of(owner)) {
    if (field.key != "eta_tolerance" || table.find(field.key)) {
      owner.*field.member = table[field.key].quantity(field.dimension);
    }
  }
  for (const auto& field : speeds_of(owner)) {
    if (const std::optional<TomlValue> value = table.find(field.key)) {
      read_speed(*value, owner.*field.member);
    }
  }
  validate_in(table, rules, [&] { validate(owner); });
  return owner;
}

void note_lines(const std::string& name, const TomlValue& value, RuleFile& rules) {
  if (value.is_table()) {
    for (const TomlValue& member : value.members()) {
      note_lines(name + '.' + member.key(), member, rules);
    }
    return;
  }
  std::vector<std::size_t>& lines = rules.key_lines[name] = {value.line()};
  for (const TomlValue& item : value.items()) {
    if (item.line() != lines.back()) {
      lines.push_back(item.line());
    }
  }
}

std::string checked_name(const TomlValue& source, std::string_view text) {
  const std::string_view name = trim(text);
  if (name.empty() || name.size() > limits::name_bytes) {
    source.refuse(fmt::format("a name has 1 to {} bytes", limits::name_bytes));
  }
  return std::string(name);
}

std::string read_name(const TomlValue& value) { return checked_name(value, value.string()); }

std::vector<TomlValue> at_most(const TomlValue& list, std::size_t limit) {
  std::vector<TomlValue> items = list.items();
  if (items.size() > limit) {
    items[limit].refuse(fmt::format("past the limit of {}", limit));
  }
  return items;
}

void read_sections(const TomlValue& list, RuleFile& rules) {
  for (const TomlValue& table : at_most(list, limits::sections)) {
    rules.sections.push_back(read_parameters<Section>(table, rules, {"name"}));
    const std::optional<TomlValue> name = table.find("name");
    rules.section_names.push_back(name && !name->string().empty() ? read_name(*name) : "");
    rules.section_lines.push_back(table.line());
    note_lines(fmt::format("section.{}", rules.sections.size()), table, rules);
  }
  with_place(list.where(), [&] { validate_route(rules.sections, Model::speed); });
}

void read_aircraft(const TomlValue& types, RuleFile& rules) {
  if (types.members().empty() || types.find("a_max")) {
    types.refuse("name the aircraft type, as in [aircraft.default]");
  }
  for (const TomlValue& table : types.members()) {
    const std::string name = checked_name(table, table.key());
    if (!rules.aircraft.emplace(name, read_parameters<Aircraft>(table, rules)).second) {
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
  table.allow_only({"aircraft", "duration"});
  return {read_aircraft_name(table, rules), table["duration"].durations(),
          table["duration"].line()};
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
  claim.front = read_flight(table["front"], rules);
  claim.rear = read_flight(table["rear"], rules);
  claim.gap = table["gap"].quantity(Dimension::time);
  if (const std::optional<TomlValue> value = table.find("min_margin")) {
    claim.min_margin = value->quantity(Dimension::length);
  }
  validate_in(table, rules, [&] {
    validate_gap(claim.gap);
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

FlightPlan make_plan(const RuleFile& rules, const FlightRequest& request, Role role) {
  FlightPlan plan = with_place(fmt::format("{}: {}", printable(rules.name), name_of(role)), [&] {
    return FlightPlan{find_aircraft(rules, request.aircraft), request.durations};
  });
  try {
    validate_durations(rules.sections, plan.aircraft, plan.durations);
  } catch (const SectionError& error) {
    throw InputError(place_of(rules, request, role, error.section()) + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(place_of(rules, request, role, 0) + ": " + error.what());
  }
  return plan;
}

}  // namespace

RuleFile parse_rule_file(std::string bytes, std::string name) {
  RuleFile rules;
  rules.name = std::move(name);
  rules.bytes = std::move(bytes);
  const TomlDocument document(rules.bytes, rules.name);
  const TomlValue root(document);
  root.allow_only({"section", "aircraft", "separation", "claim", "simulation"});
  read_sections(root["section"], rules);
  read_aircraft(root["aircraft"], rules);
  rules.separation = read_parameters<Separation>(root["separation"], rules);
  rules.separation_line = root["separation"].line();
  note_lines("separation", root["separation"], rules);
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

void validate_route(const RuleFile& rules, Model model) {
  try {
    validate_route(rules.sections, model);
  } catch (const SectionError& error) {
    throw InputError(place(rules.name, rules.section_lines.at(error.section())) + ": " +
                     error.what());
  }
}

std::string place_of(const RuleFile& rules, const FlightRequest& request, Role role,
                     std::size_t section) {
  const std::size_t line = request.line > 0 ? request.line : rules.section_lines.at(section);
  return fmt::format("{}: {}", place(rules.name, line), name_of(role));
}

Problem make_problem(const RuleFile& rules, const Method& method, const FlightRequest& front,
                     const FlightRequest& rear) {
  validate_route(rules, method.model);
  return {rules.sections, rules.separation, method, make_plan(rules, front, Role::front),
          make_plan(rules, rear, Role::rear)};
}

Problem make_problem(const RuleFile& rules, const PublishedGap& claim) {
  return make_problem(rules, claim.method, claim.front, claim.rear);
}

}  // namespace etagap
