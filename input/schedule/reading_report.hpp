#pragma once

#include <string>
#include <vector>

#include "etagap/input/schedule/schedule.hpp"

namespace etagap {

struct ColumnReading {
  std::size_t index = 0;
  std::string role, heading, notation;
};

/// How a schedule was read, the same from both programs. Sentences are fit to print as they are.
struct ReadingReport {
  std::vector<ColumnReading> read;
  std::vector<std::string> unread;  // headings
  std::vector<std::string> notes, warnings;
};

/// The columns that have a role.
std::vector<ColumnReading> columns_read(const Schedule& schedule);

ReadingReport report_reading(const Schedule& schedule, const RuleFile& rules);

}  // namespace etagap
