#include "etagap/cli/analysis/flyability.hpp"
#include "etagap/cli/commands/commands.hpp"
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

  // Without -o the schedule goes to standard output, unless JSON does.
  Arguments printing = arguments;
  if (!arguments.output && !arguments.json) {
    printing.output = "-";
  }
  if (printing.output) {
    deliver(arguments, {{{*printing.output, plan.text}}, {}});
  }
  print_summary(printing, (arguments.json ? plan_json : plan_text)(request, plan, reading));
  return ExitCode::success;
}

}  // namespace etagap::cli
