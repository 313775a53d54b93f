#include "etagap/cli/analysis/ambiguity.hpp"

#include <fmt/format.h>

#include <set>

#include "etagap/solver/schedule/journeys.hpp"

namespace etagap::cli {
namespace {

using LinePairs = std::set<std::pair<std::size_t, std::size_t>>;

LinePairs hand_over_lines(const Schedule& schedule, const Audit& audit) {
  LinePairs lines;
  for (const FlightPair& pair : close_hand_overs(audit)) {
    lines.emplace(schedule.flights[pair.front].line, schedule.flights[pair.rear].line);
  }
  return lines;
}

}  // namespace

void refuse_as_ambiguous(const Schedule& schedule, const OtherReading& other,
                         std::string_view consequence) {
  const std::optional<std::string> difference = first_difference(schedule, other.schedule);
  throw InputError(fmt::format(
      "{}: the times may be {} or {}. As the second, {}{}; {}",
      place(schedule.file, schedule.columns.header.line), times_in_words(schedule), other.words,
      difference ? *difference + ", and " : "", consequence, other.advice));
}

void compare_readings(const RuleFile& rules, const Method& method, const Schedule& schedule,
                      const Audit& audit, const Workers& workers, ReadingReport& report) {
  const bool passes = audit.violations.empty();
  for (const OtherReading& other : other_readings(schedule, rules)) {
    if (!first_difference(schedule, other.schedule)) {
      continue;
    }
    if (refuses_a_flight(rules, method, other.schedule, workers.jobs)) {
      if (passes) {
        refuse_as_ambiguous(schedule, other, "a flight cannot be flown");
      }
      continue;
    }
    const Audit rival = audit_schedule(rules, method, other.schedule, workers);
    const bool rival_passes = rival.violations.empty();
    // A failure errs on the safe side, so it stands against a reading that few would mean.
    if (passes != rival_passes && (passes || !other.is_far_fetched)) {
      refuse_as_ambiguous(schedule, other, passes ? "the audit fails" : "the audit passes");
    }
    if (passes && hand_over_lines(schedule, audit) != hand_over_lines(other.schedule, rival)) {
      refuse_as_ambiguous(schedule, other, "the close hand-overs are not the same");
    }
    (passes ? report.notes : report.warnings)
        .push_back(fmt::format("The times may also be {}, and then {}; {}.", other.words,
                               passes         ? "the result is the same"
                               : rival_passes ? "the audit passes"
                                              : "the audit fails at other gaps",
                               other.advice));
  }
}

}  // namespace etagap::cli
