#pragma once

#include <string>

#include "etagap/solver/schedule/audit.hpp"

namespace etagap {

struct PlannedSchedule {
  Audit audit;       // its findings and overloads are between fixed flights
  std::string text;  // in the requests' own notation; empty if fixed flights conflict
  Rational mean_gap;
};

void validate_resolution(const Rational& resolution);

/// Reads requests for `plan_flights`, and shares their totals out.
Schedule read_requests(std::string bytes, std::string_view file, const RuleFile& rules,
                       const Method& method, const ColumnChoices& columns, unsigned jobs);

/// Plans, writes the schedule, and reads that very text back, so that no way of writing it can
/// break the plan. Refuses if another plausible reading of the requests gives another text.
PlannedSchedule plan_flights(const AuditRequest& request, const std::string& bytes,
                             const Rational& resolution);

}  // namespace etagap
