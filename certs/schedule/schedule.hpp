#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/rule_file.hpp"
#include "etagap/certs/schedule/columns.hpp"
#include "etagap/certs/schedule/notation.hpp"

namespace etagap {

struct Flight {
  std::string name;
  std::size_t line = 0;
  const Aircraft* aircraft = nullptr;  // in the rule file
  Rational entry;
  std::vector<Range> durations;
};

struct Schedule {
  std::vector<Flight> flights;  // by entry, then by line
  Columns columns;
  Notation notation;
  bool code_page_guessed = false;  // it was not Unicode, and was read as Windows-1252
};

/// Reads flights for the route and aircraft of `rules`, which must outlive the schedule. One
/// InputError lists every row at fault, a line each.
Schedule parse_schedule(std::string bytes, std::string_view file, const RuleFile& rules);

/// Pair `index` is flights `index` and `index + 1`.
inline std::size_t pair_count(const Schedule& schedule) { return schedule.flights.size() - 1; }

inline Rational gap_of_pair(const Schedule& schedule, std::size_t index) {
  return schedule.flights[index + 1].entry - schedule.flights[index].entry;
}

/// Puts a pair's flights into `problem`, whose route, separation and method stay as they are.
void assign_pair(const Schedule& schedule, std::size_t index, Problem& problem);

/// The file that `schedule` was read from, in its own columns and notation, with each flight
/// later by its entry in `delays` and a column that says so.
std::string write_delayed(std::string bytes, const Schedule& schedule,
                          const std::vector<Rational>& delays);

}  // namespace etagap
