#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/input/schedule/table/columns.hpp"

// The cells that only a network's schedule has.
namespace etagap {

/// Finds each row's route. The rules and the columns must outlive it.
class RouteCells {
 public:
  RouteCells(const RuleFile& rules, const Columns& columns);

  /// Null on one track, or if the row names no route of the rule file.
  [[nodiscard]] const Route* find(const CsvRow& row) const;

  /// On a network. An InputError suggests the name that may be meant.
  [[nodiscard]] const Route& read(const CsvRow& row) const;

  /// Those of a route, or with null those of the one track.
  const std::vector<Section>& sections(const Route* route);

  /// Throws an InputError unless the route has durations, and they suit this type's speeds.
  void require_durations(const Route& route, const Aircraft& aircraft);

 private:
  [[nodiscard]] std::string_view name_in(const CsvRow& row) const;

  const RuleFile& rules_;
  const Columns& columns_;
  std::map<std::string, const Route*, std::less<>> by_name_;
  std::map<const Route*, std::vector<Section>> sections_;
  std::set<std::pair<const Route*, const Aircraft*>> suited_;
};

/// Whether a cell of the column `fixed` says yes. An InputError if it says neither yes nor no.
bool read_fixed(std::string_view cell);

}  // namespace etagap
