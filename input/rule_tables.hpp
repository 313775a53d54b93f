#pragma once

#include <algorithm>

#include "etagap/input/rule_file.hpp"
#include "etagap/input/toml_value.hpp"

// What the readers of a rule file's tables have in common.
namespace etagap {

std::string checked_name(const TomlValue& source, std::string_view text);
std::string read_name(const TomlValue& value);

std::vector<TomlValue> at_most(const TomlValue& list, std::size_t limit);

/// Fills RuleFile::key_lines for a value, or for all in a table.
void note_lines(const std::string& name, const TomlValue& value, RuleFile& rules);

/// Adds it with its name and its lines. The table may also have `keys`. On a network its ends must
/// be in `rules` already, and `shaped` has its points and its length.
void read_section(const TomlValue& table, RuleFile& rules, std::vector<std::string_view> keys,
                  Section shaped = {});

/// The name under which `table` has a parameter: `delay` may be called `reaction_time`.
inline std::string_view key_in(const TomlValue& table, std::string_view key) {
  return key == "delay" && table.find("reaction_time") ? "reaction_time" : key;
}

/// Runs a validation, and blames the line of the parameter that it names. `note` ends the message.
template <class Validate>
void validate_in(const TomlValue& table, const RuleFile& rules, const Validate& validate,
                 const std::string& note = "") {
  try {
    validate();
  } catch (const ParameterError& error) {
    const std::string key(key_in(table, error.key()));
    throw InputError(place(rules.name, table.find(key).value_or(table).line()) + ": " + key +
                     std::string(error.what()).substr(error.key().size()) + note);
  }
}

inline void read_speed(const TomlValue& value, std::optional<Rational>& speed) {
  speed = value.quantity(Dimension::speed);
}

inline void read_speed(const TomlValue& value, std::optional<Range>& speeds) {
  speeds = value.speed_range();
}

/// Reads into `owner` every parameter that is not yet set. The table may also have `keys`.
template <class Owner>
Owner read_unchecked(const TomlValue& table, std::vector<std::string_view> keys, Owner owner) {
  for (const auto& field : fields_of(owner)) {
    if (owner.*field.member == 0) {
      keys.push_back(field.key);
    }
  }
  for (const auto& field : speeds_of(owner)) {
    keys.push_back(field.key);
  }
  table.allow_only(keys);
  for (const auto& field : fields_of(owner)) {
    if (owner.*field.member == 0 && (field.key != "eta_tolerance" || table.find(field.key))) {
      owner.*field.member = table[key_in(table, field.key)].quantity(field.dimension);
    }
  }
  for (const auto& field : speeds_of(owner)) {
    if (const std::optional<TomlValue> value = table.find(field.key)) {
      read_speed(*value, owner.*field.member);
    }
  }
  return owner;
}

template <class Owner>
Owner read_parameters(const TomlValue& table, const RuleFile& rules,
                      std::vector<std::string_view> keys = {}, Owner owner = {}) {
  owner = read_unchecked(table, std::move(keys), std::move(owner));
  validate_in(table, rules, [&] { validate(owner); });
  return owner;
}

}  // namespace etagap
