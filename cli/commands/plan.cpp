#include <fmt/format.h>

#include "etagap/cli/analysis/flyability.hpp"
#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/commands/day_files.hpp"
#include "etagap/cli/commands/summary.hpp"
#include "etagap/cli/output/plan_formats.hpp"
#include "etagap/cli/system/progress_bar.hpp"
#include "etagap/solver/schedule/journeys.hpp"

namespace etagap::cli {

ExitCode run_plan(const Arguments& arguments) {
  const Method method = method_of(arguments);
  const Rational resolution = resolution_of(arguments);
  const ScheduleOptions options = schedule_options_of(arguments);
  const RuleFile rules = read_rule_file(arguments.rules);
  require_day_files(arguments, rules);
  const std::string bytes = read_file(arguments.flights, limits::schedule_bytes);
  Schedule requests = parse_schedule(bytes, arguments.flights, rules,
                                     {.columns = options.columns, .takes_totals = true});
  validate_route(rules, method.model);
  share_totals(rules, method, requests, arguments.jobs);
  const PlanRequest request{rules, method, bytes, requests, options, resolution};
  const Plan plan = make_plan(request, ProgressBar("plan").workers(arguments.jobs),
                              ProgressBar("audit").workers(arguments.jobs));
  ReadingReport reading = report_reading(requests, rules);
  std::ranges::copy(unflyable_warnings(rules, method, requests, arguments.jobs),
                    std::back_inserter(reading.warnings));

  Delivery delivery;
  std::optional<DayResult> day;
  if (plan.day) {
    day.emplace(DayResult{*plan.day, summary_for(arguments, *plan.day), {reading}});
    if (arguments.report || !plan.day->audit.conflicts.empty()) {
      day->reliance = reliance_of(*plan.day->traffic, arguments.jobs);
    }
    delivery.files = day_files(arguments, *day);
  }
  if (day && !plan.day->audit.conflicts.empty()) {
    deliver(arguments, delivery);
    // Standard output may be on its way to a file that is meant to hold the schedule.
    if (arguments.json) {
      print_summary(arguments, day_json(*day));
    } else {
      fmt::print(stderr, "{}No schedule was written. Move or free one flight of each pair.\n",
                 day_text(*day));
    }
    return exit_code(*day, false);
  }

  // Without -o the schedule goes to standard output, unless JSON does.
  Arguments printing = arguments;
  if (!arguments.output && !arguments.json) {
    printing.output = "-";
  }
  if (printing.output) {
    delivery.files.push_back({*printing.output, plan.text});
  }
  deliver(arguments, delivery);
  print_summary(printing, (arguments.json ? plan_json : plan_text)(request, plan, reading,
                                                                   day ? &*day : nullptr));
  return ExitCode::success;
}

}  // namespace etagap::cli
