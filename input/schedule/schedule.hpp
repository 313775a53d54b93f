#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/input/schedule/table/columns.hpp"
#include "etagap/input/schedule/times/bare_numbers.hpp"
#include "etagap/input/schedule/times/date_cells.hpp"
#include "etagap/input/schedule/times/notation.hpp"

namespace etagap {

struct Flight {
  std::string name;
  std::size_t line = 0;
  const Aircraft* aircraft = nullptr;  // in the rule file
  Rational entry;
  std::vector<Range> durations;
  /// Its row gives one time for a whole route. That is all of `durations`, until it is shared out.
  bool has_total = false;
  /// On a network, in the rule file. There `durations` is empty if the flight takes the route's.
  const Route* route = nullptr;
  bool is_fixed = false;  // plan keeps its entry
};

inline const std::vector<Range>& durations_of(const Flight& flight) {
  return flight.route != nullptr && flight.durations.empty() ? flight.route->durations
                                                             : flight.durations;
}

struct Schedule {
  std::vector<Flight> flights;  // by entry, then by line

  // How the file was read.
  std::string file;
  std::shared_ptr<const std::string> text;  // decoded; other readings share it
  bool code_page_guessed = false;           // it was not Unicode, and was read as Windows-1252
  ColumnChoices choices;
  Columns columns;
  Notation notation;
  DateCells dates;
  TimeKind kind = TimeKind::seconds;  // of the time cells, whatever date is joined to them
  BareNumbers bare_numbers;
  std::size_t line_with_two_zones = 0;  // the first, if any
};

/// Reads flights for the routes and aircraft of `rules`, which must outlive the schedule. One
/// InputError lists every row at fault, a line each. Bare numbers are read as seconds, so no
/// result stands until it is compared with those of other_readings.
Schedule parse_schedule(std::string bytes, std::string_view file, const RuleFile& rules,
                        const ScheduleOptions& options = {});

/// An order in which only flights with the same sections, type and durations are equal.
bool plan_precedes(const Flight& one, const Flight& other);

/// The least and the most time for the whole route.
Range whole_duration(const std::vector<Range>& durations);

}  // namespace etagap
