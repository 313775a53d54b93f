#include <fmt/format.h>

#include "etagap/cli/analysis/ambiguity.hpp"
#include "etagap/cli/analysis/day_evidence.hpp"
#include "etagap/cli/analysis/flyability.hpp"
#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/commands/day_files.hpp"
#include "etagap/cli/commands/summary.hpp"
#include "etagap/cli/output/audit_formats.hpp"
#include "etagap/cli/system/progress_bar.hpp"

namespace etagap::cli {
namespace {

void write_evidence(const Arguments& arguments, const std::string& folder, std::string flights,
                    AuditResult& result) {
  AuditEvidence evidence = certify_audit(
      result.rules, result.method, result.schedule, result.audit, verifier_settings_of(arguments),
      arguments.engine.has_value(), ProgressBar("certify").workers(arguments.jobs));
  result.basis.engine = evidence.engine;
  result.basis.columns = schedule_options_of(arguments).columns;
  result.basis.certificates = evidence.certificates.size();
  std::vector<OutputFile> files = std::move(evidence.certificates);
  files.push_back({bundle::flights_file, std::move(flights)});
  files.push_back({bundle::pairs_file, bundle::write_pairs(result.schedule, result.audit.pairs,
                                                           evidence.pairs, bundle::audit_version)});
  deliver(arguments,
          deliver_bundle(
              folder,
              {result.rules, result.method, evidence.engine, evidence.verifier, std::move(files),
               schedule_options_of(arguments).columns},
              [&](const bundle::Manifest& manifest) { return audit_page(result, manifest); }));
}

ExitCode audit_track(const Arguments& arguments, const RuleFile& rules, const Schedule& schedule,
                     std::string flights) {
  const Method method = method_of(arguments);
  AuditResult result{
      rules,
      schedule,
      method,
      audit_schedule(rules, method, schedule, ProgressBar("audit").workers(arguments.jobs)),
      {report_reading(schedule, rules)}};
  ReadingReport& reading = result.basis.reading;
  std::ranges::copy(unflyable_warnings(rules, method, schedule, arguments.jobs),
                    std::back_inserter(reading.warnings));
  compare_readings(rules, method, schedule, outcome_of(schedule, result.audit),
                   {arguments.jobs, {}}, reading);
  if (arguments.out) {
    write_evidence(arguments, *arguments.out, std::move(flights), result);
  }
  fmt::print("{}", arguments.json ? audit_json(result) : audit_text(result));
  return exit_code(result, arguments.strict);
}

ExitCode audit_network(const Arguments& arguments, const RuleFile& rules, const Schedule& schedule,
                       std::string flights) {
  const Method method = method_of(arguments);
  Day day = audited_day(rules, method, schedule, ProgressBar("audit").workers(arguments.jobs));
  ReadingReport reading = report_reading(schedule, rules);
  compare_readings(rules, method, schedule, outcome_of(day), {arguments.jobs, {}}, reading);
  DayEvidence evidence;
  if (arguments.out) {
    evidence = certify_day(day, verifier_settings_of(arguments), arguments.engine.has_value(),
                           ProgressBar("certify").workers(arguments.jobs));
  }
  const DayResult result{day,
                         summary_for(arguments, day),
                         {std::move(reading), evidence.engine, evidence.certificates,
                          schedule_options_of(arguments).columns},
                         evidence.unflown,
                         reliance_of(*day.traffic, arguments.jobs)};
  Delivery delivery;
  if (arguments.out) {
    evidence.files.push_back({bundle::flights_file, std::move(flights)});
    delivery = deliver_bundle(
        *arguments.out,
        {rules, method, evidence.engine, evidence.verifier, std::move(evidence.files),
         schedule_options_of(arguments).columns},
        [&](const bundle::Manifest& manifest) { return day_page(result, &manifest); });
  }
  std::ranges::move(day_files(arguments, result), std::back_inserter(delivery.files));
  deliver(arguments, delivery);
  print_summary(arguments, arguments.json ? day_json(result) : day_text(result));
  return exit_code(result, arguments.strict);
}

}  // namespace

ExitCode run_audit(const Arguments& arguments) {
  if ((arguments.engine || arguments.verifier) && !arguments.out) {
    throw InputError(
        "--engine and --verifier need --out; without it the interval solver decides alone");
  }
  method_of(arguments);  // a slip in the options is reported before any file is read
  const RuleFile rules = read_rule_file(arguments.rules);
  require_day_files(arguments, rules);
  std::string flights = read_file(arguments.flights, limits::schedule_bytes);
  const Schedule schedule =
      parse_schedule(flights, arguments.flights, rules, schedule_options_of(arguments));
  if (arguments.out && schedule.flights.size() == 1) {
    throw InputError(printable(arguments.flights) +
                     ": one flight makes no pair, so there is no evidence to write");
  }
  return (is_network(rules) ? audit_network : audit_track)(arguments, rules, schedule,
                                                           std::move(flights));
}

}  // namespace etagap::cli
