#include "etagap/input/schedule/route_cells.hpp"

#include <algorithm>

#include "etagap/base/text.hpp"
#include "etagap/input/wind.hpp"

namespace etagap {

RouteCells::RouteCells(const RuleFile& rules, const Columns& columns)
    : rules_(rules), columns_(columns) {
  for (const Route& route : rules.routes) {
    by_name_.emplace(route.name, &route);
  }
  // A cell loses its padding, and plan puts an apostrophe before one that could run as a formula.
  for (const Route& route : rules.routes) {
    by_name_.emplace(trim(route.name), &route);
    if (could_run(route.name, true)) {
      by_name_.emplace("'" + std::string(trim(route.name)), &route);
    }
  }
  if (rules.routes.size() == 1) {
    by_name_.emplace("", &rules.routes.front());
  }
}

std::string_view RouteCells::name_in(const CsvRow& row) const {
  return columns_.route ? cell_at(row, *columns_.route) : "";
}

const Route* RouteCells::find(const CsvRow& row) const {
  const auto found = by_name_.find(name_in(row));
  return found == by_name_.end() ? nullptr : found->second;
}

const Route& RouteCells::read(const CsvRow& row) const {
  const Route* route = find(row);
  if (route == nullptr && name_in(row).empty()) {
    throw InputError("the cell is empty, and the rule file has several routes");
  }
  return route != nullptr ? *route : find_route(rules_, name_in(row));
}

const std::vector<Section>& RouteCells::sections(const Route* route) {
  if (route == nullptr) {
    return rules_.sections;
  }
  std::vector<Section>& sections = sections_[route];
  if (sections.empty()) {
    sections = sections_of(rules_, *route);
  }
  return sections;
}

void RouteCells::require_durations(const Route& route, const Aircraft& aircraft) {
  if (suited_.contains({&route, &aircraft})) {
    return;
  }
  if (route.durations.empty()) {
    throw InputError("this row gives none, and nor does the route " + in_quotes(route.name));
  }
  with_place("this row gives none, and the route's do not suit its type", [&] {
    validate_durations(rules_, &route, sections(&route), aircraft, route.durations);
  });
  suited_.emplace(&route, &aircraft);
}

bool read_fixed(std::string_view cell) {
  const std::string word = lower_case(cell);
  // Spreadsheets write TRUE and FALSE in their user's language.
  const auto is_in = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
  };
  if (is_in({"yes", "y", "true", "t", "1", "1.0", "1,0", "x", "fixed", "wahr", "vrai",
             "verdadero"})) {
    return true;
  }
  if (!is_in({"", "no", "n", "false", "f", "0", "0.0", "0,0", "-", "falsch", "faux", "falso"})) {
    throw InputError(in_quotes(cell) + " is neither yes nor no");
  }
  return false;
}

}  // namespace etagap
