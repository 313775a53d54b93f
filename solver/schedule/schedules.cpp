#include "etagap/solver/schedules.hpp"

#include "etagap/certs/wording.hpp"
#include "etagap/solver/schedule/planning.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap {
namespace {

ScheduleResult result_of(Audit audit, std::string planned) {
  ScheduleResult result{verdict_of(audit), {}, {}, warnings_of(audit), notes_of(audit),
                        std::move(planned)};
  result.notes.emplace(result.notes.begin(), not_covered_note(schedule_allowances(audit.rules)));
  result.findings = std::move(audit.findings);
  result.overloads = std::move(audit.overloads);
  for (const Flight& flight : audit.schedule.flights) {
    const std::size_t index = result.flights.size();
    const Rational delay = is_planned(audit) ? audit.delays[index] : 0;
    result.flights.push_back({flight.name, flight.route != nullptr ? flight.route->name : "",
                              flight.line, flight.entry + delay, delay,
                              delay > 0 ? audit.held_at[index] : ""});
  }
  return result;
}

}  // namespace

ScheduleResult audit_schedule(const RuleFile& rules, const std::string& csv,
                              const ScheduleSettings& settings) {
  const Schedule schedule =
      parse_schedule(csv, settings.name, rules, {parse_column_choices(settings.columns)});
  return result_of(audit_flights({rules, settings.method, schedule, {settings.jobs}}), "");
}

ScheduleResult plan_schedule(const RuleFile& rules, const std::string& csv,
                             const ScheduleSettings& settings) {
  with_place("resolution", [&] { validate_resolution(settings.resolution); });
  const Schedule requests = read_requests(csv, settings.name, rules, settings.method,
                                          parse_column_choices(settings.columns), settings.jobs);
  PlannedSchedule planned =
      plan_flights({rules, settings.method, requests, {settings.jobs}}, csv, settings.resolution);
  return result_of(std::move(planned.audit), std::move(planned.text));
}

}  // namespace etagap
