#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "etagap/certs/rational.hpp"
#include "etagap/certs/schedule/csv.hpp"

namespace etagap {

struct TimeColumn {
  std::size_t index = 0;
  Rational unit = 1;         // seconds, for bare numbers; from a heading such as "duration (min)"
  bool holds_clock = false;  // from a heading such as "entry (UTC)"
};

/// Where a schedule's header is, and what its columns hold.
struct Columns {
  char delimiter = ',';
  std::size_t line = 1;
  std::size_t start = 0, end = 0;  // the header's bytes
  CsvRow headings;
  std::size_t flight = 0;
  std::optional<std::size_t> aircraft;
  std::vector<TimeColumn> times;       // the entry alone, or every waypoint
  std::optional<TimeColumn> duration;  // with the entry
  std::vector<std::string> unused;
};

/// Whether a line that is not being read as a flight has times where a flight has them.
bool looks_like_flight(std::string_view line, const Columns& columns);

/// Finds the header below any title, whatever its case, spacing, order and delimiter.
Columns find_columns(std::string_view text, std::string_view file, std::size_t sections);

}  // namespace etagap
