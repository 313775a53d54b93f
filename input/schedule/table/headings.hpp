#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

// What the heading of a schedule's column says. A role is "flight", "entry", "cwp0" and so on.
namespace etagap {

/// A heading in lower case and without spaces: "Entry Time (min)" is "entry" in "min".
struct Heading {
  std::string key, unit;
};

Heading read_heading(std::string_view cell);

/// The same, with a unit that stands last and without brackets, as in "entry_ms".
Heading read_loose_heading(std::string_view cell);

bool is_waypoint(std::string_view key);

/// Whether a column of this name has that role whatever else the file holds.
bool is_fixed_role(std::string_view key);

/// The role that a column of this name can have, or nothing.
std::string_view possible_role(std::string_view key);

/// The same for "route" and "fixed", which not every schedule can have.
std::string_view network_role(std::string_view key);

/// Headings by role, from `--column`. An empty one says that no column has the role.
using ColumnChoices = std::map<std::string, std::string>;

/// From a list of "ROLE=HEADING".
ColumnChoices parse_column_choices(const std::vector<std::string>& choices);

/// "--column 'entry=ETD' --column 'exit='"
std::string as_options(const ColumnChoices& choices);

}  // namespace etagap
