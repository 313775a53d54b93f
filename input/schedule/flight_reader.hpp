#pragma once

#include <string>

#include "etagap/input/schedule/schedule.hpp"

namespace etagap {

/// A schedule, which means something only if there are no faults.
struct ReadRows {
  Schedule schedule;
  std::string faults;
};

/// Reads the text of `source` with these columns. What the rows show settles the use of a date
/// and of a doubtful exit. The flights are sorted; midnight is not looked at.
ReadRows read_rows(const Schedule& source, Columns columns, const RuleFile& rules);

/// The same, but with the date used as `columns` says.
ReadRows read_rows_as_told(const Schedule& source, const Columns& columns, const RuleFile& rules);

}  // namespace etagap
