#include "etagap/cli/analysis/ambiguity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "etagap/solver/schedule/journeys.hpp"

namespace etagap::cli {
namespace {

AuditOutcome outcome_with(const Schedule& schedule, bool passes,
                          const std::vector<FlightPair>& hand_overs) {
  AuditOutcome outcome{passes, {}};
  // A plan leaves out empty lines, so its rows are those of the requests but its lines are not.
  std::vector<std::size_t> lines;
  if (!hand_overs.empty()) {
    std::ranges::transform(schedule.flights, std::back_inserter(lines), &Flight::line);
    std::ranges::sort(lines);
  }
  const auto row_of = [&](std::size_t flight) {
    return static_cast<std::size_t>(std::ranges::lower_bound(lines, schedule.flights[flight].line) -
                                    lines.begin());
  };
  for (const FlightPair& pair : hand_overs) {
    outcome.hand_overs.emplace(row_of(pair.front), row_of(pair.rear));
  }
  return outcome;
}

AuditOutcome audited_outcome(const RuleFile& rules, const Method& method, const Schedule& schedule,
                             const Workers& workers) {
  return is_network(rules) ? outcome_of(audited_day(rules, method, schedule, workers))
                           : outcome_of(schedule, audit_schedule(rules, method, schedule, workers));
}

}  // namespace

AuditOutcome outcome_of(const Schedule& schedule, const Audit& audit) {
  return outcome_with(schedule, audit.violations.empty(), close_hand_overs(audit));
}

AuditOutcome outcome_of(const Day& day) {
  std::vector<FlightPair> reserved;
  std::ranges::transform(day.audit.reservations, std::back_inserter(reserved), &Reservation::pair);
  return outcome_with(day.traffic->schedule(), day.audit.conflicts.empty(), reserved);
}

void refuse_as_ambiguous(const Schedule& schedule, const OtherReading& other,
                         std::string_view consequence) {
  const std::optional<std::string> difference = first_difference(schedule, other.schedule);
  throw InputError(fmt::format(
      "{}: the times may be {} or {}. As the second, {}{}; {}",
      place(schedule.file, schedule.columns.header.line), times_in_words(schedule), other.words,
      difference ? *difference + ", and " : "", consequence, other.advice));
}

void compare_readings(const RuleFile& rules, const Method& method, const Schedule& schedule,
                      const AuditOutcome& outcome, const Workers& workers, ReadingReport& report) {
  const bool passes = outcome.passes;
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
    const AuditOutcome rival = audited_outcome(rules, method, other.schedule, workers);
    const bool rival_passes = rival.passes;
    // A failure errs on the safe side, so it stands against a reading that few would mean.
    if (passes != rival_passes && (passes || !other.is_far_fetched)) {
      refuse_as_ambiguous(schedule, other, passes ? "the audit fails" : "the audit passes");
    }
    if (passes && outcome.hand_overs != rival.hand_overs) {
      refuse_as_ambiguous(schedule, other,
                          "the close hand-overs or other reservations are not the same");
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
