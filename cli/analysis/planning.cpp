#include "etagap/cli/analysis/planning.hpp"

#include <fmt/format.h>

#include "etagap/cli/analysis/ambiguity.hpp"
#include "etagap/input/schedule/rewrite.hpp"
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
  for (const OtherReading& other : other_readings(request.schedule, request.rules)) {
    if (draft(request, other.schedule, planning).text != plan.text) {
      refuse_as_ambiguous(request.schedule, other, "the plan is not the same");
    }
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
