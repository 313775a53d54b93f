#include "etagap/cli/analysis/planning.hpp"

#include <fmt/format.h>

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
  plan.delays = plan_delays(request.rules, request.method, reading, step, workers);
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

/// Reads the text as `audit` will. An InputError says that it is ambiguous.
void audit_draft(const PlanRequest& request, const Workers& workers, Plan& plan) {
  const Schedule planned =
      parse_schedule(plan.text, "the planned schedule", request.rules, request.options);
  const std::vector<Flight>& requested = request.schedule.flights;
  const std::vector<Flight>& flights = planned.flights;
  bool is_as_planned = flights.size() == requested.size();
  for (std::size_t index = 0; is_as_planned && index < flights.size(); ++index) {
    is_as_planned = flights[index].durations == requested[index].durations &&
                    flights[index].entry - flights.front().entry ==
                        requested[index].entry + plan.delays[index] - requested.front().entry -
                            plan.delays.front();
  }
  if (!is_as_planned) {
    throw InputError("the planned schedule cannot be written in this file's notation");
  }
  const Audit audit = audit_schedule(request.rules, request.method, planned, workers);
  if (!audit.violations.empty() || !close_hand_overs(audit).empty()) {
    throw std::runtime_error("the planned schedule does not pass its audit");
  }
  ReadingReport unused;
  compare_readings(request.rules, request.method, planned, audit, workers, unused);
  plan.exclusive = static_cast<std::size_t>(std::ranges::count(audit.verdicts, Verdict::exclusive));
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
