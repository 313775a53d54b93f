#include "etagap/solver/schedule/ambiguity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "etagap/base/text.hpp"
#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/journeys.hpp"

namespace etagap {
namespace {

/// A plan leaves out empty lines, so its rows are those of the requests but its lines are not.
std::set<std::pair<std::size_t, std::size_t>> rows_found(const Audit& audit) {
  const std::vector<Flight>& flights = audit.schedule.flights;
  std::vector<std::size_t> lines;
  std::ranges::transform(flights, std::back_inserter(lines), &Flight::line);
  std::ranges::sort(lines);
  const auto row_of = [&](std::size_t flight) {
    return std::ranges::lower_bound(lines, flights[flight].line) - lines.begin();
  };
  std::set<std::pair<std::size_t, std::size_t>> rows;
  for (const Finding& finding : audit.findings) {
    rows.emplace(row_of(finding.pair.front), row_of(finding.pair.rear));
  }
  return rows;
}

}  // namespace

ReadingReport reading_of(const AuditRequest& request) {
  const Schedule& schedule = request.schedule;
  ReadingReport report = report_reading(schedule, request.rules);
  if (request.method.model == Model::paper) {
    const std::string faults = replace_all(
        unflyable_flights(request.rules, request.method, schedule, request.workers.jobs),
        printable(schedule.file) + ':', "line ");
    for (const std::string_view line : split(faults, '\n')) {
      if (!line.empty()) {
        report.warnings.emplace_back(line);
      }
    }
  }
  std::ranges::move(wind_warnings(request.rules, request.method, schedule, request.workers.jobs),
                    std::back_inserter(report.warnings));
  return report;
}

void refuse_as_ambiguous(const Schedule& schedule, const OtherReading& other,
                         std::string_view consequence) {
  const std::optional<std::string> difference = first_difference(schedule, other.schedule);
  throw InputError(fmt::format(
      "{}: the times may be {} or {}. As the second, {}{}; {}",
      place(schedule.file, schedule.columns.header.line), times_in_words(schedule), other.words,
      difference ? *difference + ", and " : "", consequence, other.advice));
}

void compare_readings(const Audit& audit, const Schedule& schedule, unsigned jobs,
                      ReadingReport& report) {
  const bool passes = holds(verdict_of(audit));
  for (const OtherReading& other : other_readings(schedule, audit.rules)) {
    if (!first_difference(schedule, other.schedule)) {
      continue;
    }
    if (refuses_a_flight(audit.rules, audit.method, other.schedule, jobs)) {
      if (passes) {
        refuse_as_ambiguous(schedule, other, "a flight cannot be flown");
      }
      continue;
    }
    const Audit rival = decided(audit.rules, audit.method, other.schedule, jobs);
    const bool rival_passes = holds(verdict_of(rival));
    // A failure errs on the safe side, so it stands against a reading that few would mean.
    if (passes != rival_passes && (passes || !other.is_far_fetched)) {
      refuse_as_ambiguous(schedule, other, passes ? "the audit fails" : "the audit passes");
    }
    if (passes && rows_found(audit) != rows_found(rival)) {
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

}  // namespace etagap
