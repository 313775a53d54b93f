#pragma once

#include <string>
#include <vector>

#include "etagap/input/schedule/other_readings.hpp"
#include "etagap/input/schedule/reading_report.hpp"
#include "etagap/solver/schedule/audit.hpp"

// No result stands on one reading of a schedule if another plausible one gives a different result.
namespace etagap::cli {

/// Throws the InputError that names both readings, and the headings that settle it.
[[noreturn]] void refuse_as_ambiguous(const Schedule& schedule, const OtherReading& other,
                                      std::string_view consequence);

/// Audits each other reading. Refuses if that changes the result; else says so in `report`.
void compare_readings(const RuleFile& rules, const Method& method, const Schedule& schedule,
                      const Audit& audit, const Workers& workers, ReadingReport& report);

}  // namespace etagap::cli
