#include "etagap/cli/analysis/planning.hpp"

#include <fmt/format.h>

#include <numeric>

#include "etagap/certs/wording.hpp"
#include "etagap/cli/analysis/ambiguity.hpp"
#include "etagap/input/schedule/rewrite.hpp"
#include "etagap/solver/schedule/journeys.hpp"
#include "etagap/solver/schedule/plan.hpp"

namespace etagap::cli {
namespace {

Plan draft(const PlanRequest& request, const Schedule& reading, const Workers& workers) {
  Plan plan;
  const Rational step = writable_step(reading, request.resolution);
  if (is_network(request.rules)) {
    plan.day = planned_day(request.rules, request.method, reading, step, workers);
    std::ranges::transform(plan.day->plan.entries, reading.flights, std::back_inserter(plan.delays),
                           [](const Rational& entry, const Flight& flight) -> Rational {
                             return entry - flight.entry;
                           });
  } else {
    plan.delays = plan_delays(request.rules, request.method, reading, step, workers);
  }
  plan.text = write_delayed(request.bytes, reading, plan.delays);
  if (step != request.resolution) {
    plan.notes.push_back(fmt::format("The times show no seconds, so entries are multiples of {} s.",
                                     to_exact(step)));
  }
  return plan;
}

/// Nothing if a total is out of reach, which rules the reading out as a duration out of reach does.
std::optional<Schedule> shared_out(const PlanRequest& request, Schedule reading, unsigned jobs) {
  try {
    share_totals(request.rules, request.method, reading, jobs);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return reading;
}

void compare_drafts(const PlanRequest& request, const Plan& plan, const Workers& workers) {
  for (OtherReading& other : other_readings(request.schedule, request.rules)) {
    std::optional<Schedule> reading = shared_out(request, std::move(other.schedule), workers.jobs);
    if (!reading) {
      continue;
    }
    other.schedule = *std::move(reading);
    if (refuses_a_flight(request.rules, request.method, other.schedule, workers.jobs)) {
      refuse_as_ambiguous(request.schedule, other, "a flight cannot be flown");
    }
    if (draft(request, other.schedule, workers).text != plan.text) {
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

AuditOutcome audit_track(const PlanRequest& request, const Schedule& planned,
                         const Workers& workers, Plan& plan) {
  const Audit audit = audit_schedule(request.rules, request.method, planned, workers);
  if (!audit.violations.empty() || !close_hand_overs(audit).empty()) {
    throw std::runtime_error("the planned schedule does not pass its audit");
  }
  plan.exclusive = static_cast<std::size_t>(std::ranges::count(audit.verdicts, Verdict::exclusive));
  return outcome_of(planned, audit);
}

/// The gaps that the planner worked out serve again, since the text has the same plans.
AuditOutcome audit_network(const Workers& workers, Day& day) {
  day.audit = audit_day(*day.gaps, day.plan.entries, workers);
  const std::vector<Flight>& flights = day.traffic->schedule().flights;
  const auto are_fixed = [&](const FlightPair& pair) {
    return flights[pair.front].is_fixed && flights[pair.rear].is_fixed;
  };
  if (!std::ranges::all_of(day.audit.conflicts, are_fixed,
                           [&](const Conflict& conflict) { return pair_of(day, conflict); }) ||
      !std::ranges::all_of(day.audit.reservations, are_fixed, &Reservation::pair)) {
    throw std::runtime_error("the planned schedule does not pass its audit");
  }
  return outcome_of(day);
}

/// Reads the text as `audit` will. An InputError says that it is ambiguous.
void audit_draft(const PlanRequest& request, const Workers& workers, Plan& plan) {
  const Schedule planned =
      parse_schedule(plan.text, "the planned schedule", request.rules, request.options);
  if (!is_as_planned(planned, request.schedule, plan.delays)) {
    throw InputError("the planned schedule cannot be written in this file's notation");
  }
  const AuditOutcome outcome =
      plan.day ? audit_network(workers, *plan.day) : audit_track(request, planned, workers, plan);
  ReadingReport unused;
  compare_readings(request.rules, request.method, planned, outcome, workers, unused);
  const std::vector<Flight>& flights = planned.flights;
  plan.mean_gap = (flights.back().entry - flights.front().entry) /
                  std::max<std::size_t>(1, neighbour_count(planned));
}

}  // namespace

Plan make_plan(const PlanRequest& request, const Workers& planning, const Workers& auditing) {
  Plan plan = draft(request, request.schedule, planning);
  compare_drafts(request, plan, planning);
  if (const auto totals = std::ranges::count(request.schedule.flights, true, &Flight::has_total);
      totals > 0) {
    plan.notes.push_back(fmt::format("Shared {} out into a duration for each section.",
                                     count_of(static_cast<std::size_t>(totals), "total")));
  }
  try {
    audit_draft(request, auditing, plan);
  } catch (const InputError&) {
    plan.text =
        write_delayed(request.bytes, request.schedule, plan.delays, Headings::stating_notation);
    audit_draft(request, auditing, plan);
    plan.notes.emplace_back(
        "The headings now state the notation, since the new times could be read in another way.");
  }
  return plan;
}

}  // namespace etagap::cli
