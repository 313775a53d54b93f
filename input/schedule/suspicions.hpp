#pragma once

#include <string>
#include <vector>

#include "etagap/input/schedule/reading_report.hpp"

// Signs that a schedule is not what it was read as: flights that all fly, on one route.
namespace etagap {

struct UnreadColumn {
  std::size_t index = 0;
  std::string heading;
  std::string first;  // its first cell that is not empty
  bool varies = false;
  std::size_t cancelled_line = 0;  // the first that it seems to call cancelled, if any
};

/// The columns that are not among `read`, but for those with no heading and no content.
std::vector<UnreadColumn> survey_unread(const Schedule& schedule,
                                        const std::vector<ColumnReading>& read);

/// A sentence for each sign.
std::vector<std::string> suspicions(const Schedule& schedule,
                                    const std::vector<UnreadColumn>& unread);

}  // namespace etagap
