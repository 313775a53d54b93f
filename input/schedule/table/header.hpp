#pragma once

#include <cstddef>
#include <string_view>

#include "etagap/input/schedule/table/csv.hpp"
#include "etagap/input/schedule/table/headings.hpp"

namespace etagap {

struct ScheduleOptions {
  ColumnChoices columns;
  /// Reads as bundles of format 1 were read: with no date, no exit and no synonyms.
  bool as_format_1 = false;
  /// For plan: a row may be fixed, or give one time for several sections, for share_totals.
  bool are_requests = false;
  /// How many a network has, or 0 on one track. parse_schedule takes it from the rule file.
  std::size_t routes = 0;
};

/// Where a schedule's header is.
struct Header {
  char delimiter = ',';
  std::size_t line = 1;
  std::size_t start = 0, end = 0;  // its bytes
  CsvRow headings;
};

/// Finds the header below any title, whatever its case, spacing, order and delimiter.
Header find_header(std::string_view text, std::string_view file, const ScheduleOptions& options);

/// The same for any table: the first line with `enough` known headings, or else that with the most.
Header find_header(std::string_view text, std::string_view file, std::ptrdiff_t enough,
                   const std::function<bool(const std::string&)>& is_known);

/// Visits the rows of `text` below its header.
void for_each_row(std::string_view text, const Header& header, std::string_view file,
                  const RowVisitor& visit);

}  // namespace etagap
