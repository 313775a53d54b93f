#pragma once

#include "etagap/input/schedule/other_readings.hpp"
#include "etagap/solver/schedule/audit.hpp"

// No result stands on one reading of a schedule if another plausible one gives a different result.
namespace etagap {

/// How the file was read. Under `paper` it warns of the flights that `exact` would refuse, and
/// under any model of those that the wind can keep from their times.
ReadingReport reading_of(const AuditRequest& request);

/// Throws the InputError that names both readings, and the headings that settle it.
[[noreturn]] void refuse_as_ambiguous(const Schedule& schedule, const OtherReading& other,
                                      std::string_view consequence);

/// Audits each other reading of `schedule`, which has the rows and the entries that `audit` is
/// about. Refuses if that changes the result; else says so in `report`.
void compare_readings(const Audit& audit, const Schedule& schedule, unsigned jobs,
                      ReadingReport& report);

}  // namespace etagap
