#include "etagap/solver/schedule/planning.hpp"

#include <fmt/format.h>

#include <numeric>

#include "etagap/certs/wording.hpp"
#include "etagap/input/schedule/rewrite.hpp"
#include "etagap/solver/schedule/ambiguity.hpp"
#include "etagap/solver/schedule/auditor.hpp"
#include "etagap/solver/schedule/journeys.hpp"

namespace etagap {
namespace {

void compare_drafts(const AuditRequest& request, const std::string& bytes,
                    const Rational& resolution, const std::string& text) {
  const unsigned jobs = request.workers.jobs;
  for (OtherReading& other : other_readings(request.schedule, request.rules)) {
    try {
      share_totals(request.rules, request.method, other.schedule, jobs);
    } catch (const InputError&) {
      continue;  // a total out of reach rules the reading out, as a duration out of reach does
    }
    if (refuses_a_flight(request.rules, request.method, other.schedule, jobs)) {
      refuse_as_ambiguous(request.schedule, other, "a flight cannot be flown");
    }
    Audit draft{request.rules, request.method, other.schedule};
    auditor_for(draft, jobs)->place(writable_step(other.schedule, resolution), {jobs});
    if (write_delayed(bytes, other.schedule, draft.delays) != text) {
      refuse_as_ambiguous(request.schedule, other, "the plan is not the same");
    }
  }
}

std::vector<std::size_t> in_order_of_rows(const Schedule& schedule) {
  std::vector<std::size_t> order(schedule.flights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t flight) { return schedule.flights[flight].line; });
  return order;
}

/// Whether each row has its flight's plan, and its delay but for a shift that all rows share.
bool is_as_planned(const Schedule& written, const Schedule& requests,
                   const std::vector<Rational>& delays) {
  std::optional<Rational> shared_shift;
  return std::ranges::equal(in_order_of_rows(written), in_order_of_rows(requests),
                            [&](std::size_t own, std::size_t asked) {
                              const Flight& flight = written.flights[own];
                              const Flight& request = requests.flights[asked];
                              const Rational shift = flight.entry - request.entry - delays[asked];
                              shared_shift = shared_shift.value_or(shift);
                              return shift == *shared_shift && !plan_precedes(flight, request) &&
                                     !plan_precedes(request, flight);
                            });
}

/// Reads the text as `audit` will. An InputError says that it is ambiguous.
void read_back(PlannedSchedule& planned, unsigned jobs) {
  const Audit& audit = planned.audit;
  const Schedule written =
      parse_schedule(planned.text, "the planned schedule", audit.rules, {audit.schedule.choices});
  if (!is_as_planned(written, audit.schedule, audit.delays)) {
    throw InputError("the planned schedule cannot be written in this file's notation");
  }
  ReadingReport unused;
  compare_readings(audit, written, jobs, unused);
  planned.mean_gap = (written.flights.back().entry - written.flights.front().entry) /
                     std::max<std::size_t>(1, neighbour_count(written));
}

void write_plan(PlannedSchedule& planned, const std::string& bytes, unsigned jobs) {
  Audit& audit = planned.audit;
  const std::vector<Flight>& flights = audit.schedule.flights;
  if (const auto totals = std::ranges::count(flights, true, &Flight::has_total); totals > 0) {
    audit.reading.notes.push_back(fmt::format("Shared {} out into a duration for each section.",
                                              count_of(static_cast<std::size_t>(totals), "total")));
  }
  try {
    read_back(planned, jobs);
  } catch (const InputError&) {
    planned.text = write_delayed(bytes, audit.schedule, audit.delays, Headings::stating_notation);
    read_back(planned, jobs);
    audit.reading.notes.emplace_back(
        "The headings now state the notation, since the new times could be read in another way.");
  }
}

bool blames_a_free_flight(const Audit& audit, bool passes) {
  const auto is_free = [&](std::size_t flight) { return !audit.schedule.flights[flight].is_fixed; };
  // Fixed flights that conflict may leave out of order, which can hide a hand-over from the
  // planner.
  const auto blames = [&](const Finding& finding) {
    return (is_free(finding.pair.front) || is_free(finding.pair.rear)) &&
           (passes || is_conflict(finding));
  };
  return std::ranges::any_of(audit.findings, blames) ||
         std::ranges::any_of(audit.overloads, [&](const Overload& overload) {
           return std::ranges::any_of(overload.flights, is_free);
         });
}

}  // namespace

void validate_resolution(const Rational& resolution) {
  if (resolution <= 0 || resolution > day ||
      Rational(resolution * power_of_ten(9)).get_den() != 1) {
    throw InputError("must be positive, at most a day, and have at most nine decimals");
  }
}

Schedule read_requests(std::string bytes, std::string_view file, const RuleFile& rules,
                       const Method& method, const ColumnChoices& columns, unsigned jobs) {
  Schedule requests =
      parse_schedule(std::move(bytes), file, rules, {.columns = columns, .are_requests = true});
  validate_route(rules, method.model);
  share_totals(rules, method, requests, jobs);
  return requests;
}

PlannedSchedule plan_flights(const AuditRequest& request, const std::string& bytes,
                             const Rational& resolution) {
  const unsigned jobs = request.workers.jobs;
  PlannedSchedule planned{{request.rules, request.method, request.schedule}, "", 0};
  Audit& audit = planned.audit;
  const std::unique_ptr<Auditor> auditor = auditor_for(audit, jobs);
  const Rational step = writable_step(audit.schedule, resolution);
  auditor->place(step, in_stage(request.workers, "plan"));
  planned.text = write_delayed(bytes, audit.schedule, audit.delays);
  compare_drafts(request, bytes, resolution, planned.text);
  decide_all(*auditor, in_stage(request.workers, "audit"), audit);
  audit.reading = reading_of(request);
  if (step != resolution) {
    audit.reading.notes.push_back(fmt::format(
        "The times show no seconds, so entries are multiples of {} s.", to_exact(step)));
  }
  const bool passes = holds(verdict_of(audit));
  if (blames_a_free_flight(audit, passes)) {
    throw std::runtime_error("the planned schedule does not pass its audit");
  }
  if (passes) {
    write_plan(planned, bytes, jobs);
  } else {
    planned.text.clear();
  }
  auditor->locate(passes ? request.detail : std::max(request.detail, Detail::report), jobs);
  return planned;
}

}  // namespace etagap
