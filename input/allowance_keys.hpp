#pragma once

#include "etagap/input/rule_file.hpp"
#include "etagap/input/toml_value.hpp"

// The keys that allow for aircraft as they really fly: errors, wind and capacities.
namespace etagap {

/// Before the sections and the types, whose limits it widens.
void read_wind(const TomlValue& root, RuleFile& rules);

/// After the sections and the separation. If any error is stated, every section gets both.
void read_errors(const TomlValue& root, RuleFile& rules);

std::optional<Capacity> read_capacity(const TomlValue& table, std::string_view key);

}  // namespace etagap
