#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"

// A rule file's parameters in exact words, by their names in RuleFile::key_lines.
namespace etagap {

using Parameters = std::map<std::string, std::string>;

struct Change {
  std::string parameter, before, after;
};

std::string exactly(const Rational& value, Dimension dimension);
std::string exactly(const Range& range, Dimension dimension);

/// "'A', 'M', 'E'"
std::string via_text(const RuleFile& rules, const Route& route);

/// All but those of its claims.
Parameters parameters_of(const RuleFile& rules);
Parameters parameters_of(const PublishedGap& claim);

void add_changes(const Parameters& before, const Parameters& after, std::vector<Change>& changes);

/// The routes, waypoints and sections that a claim on a network flies, as "route.NAME" and so on.
std::set<std::string, std::less<>> tables_flown(const RuleFile& rules, const PublishedGap& claim);

}  // namespace etagap
