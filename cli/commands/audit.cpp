#include <fmt/format.h>

#include "etagap/cli/analysis/ambiguity.hpp"
#include "etagap/cli/analysis/flyability.hpp"
#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/output/audit_formats.hpp"
#include "etagap/cli/system/progress_bar.hpp"

namespace etagap::cli {
namespace {

void write_evidence(const Arguments& arguments, const std::string& folder, std::string flights,
                    AuditResult& result) {
  if (result.audit.verdicts.empty()) {
    throw InputError(printable(arguments.flights) +
                     ": one flight makes no pair, so there is no evidence to write");
  }
  AuditEvidence evidence = certify_audit(
      result.rules, result.method, result.schedule, result.audit, verifier_settings_of(arguments),
      arguments.engine.has_value(), ProgressBar("certify").workers(arguments.jobs));
  result.engine = evidence.engine;
  result.certificates = evidence.certificates.size();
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

}  // namespace

ExitCode run_audit(const Arguments& arguments) {
  if ((arguments.engine || arguments.verifier) && !arguments.out) {
    throw InputError(
        "--engine and --verifier need --out; without it the interval solver decides alone");
  }
  const Method method = method_of(arguments);
  const RuleFile rules = read_rule_file(arguments.rules);
  std::string flights = read_file(arguments.flights, limits::schedule_bytes);
  const Schedule schedule =
      parse_schedule(flights, arguments.flights, rules, schedule_options_of(arguments));
  AuditResult result{
      rules,
      schedule,
      method,
      audit_schedule(rules, method, schedule, ProgressBar("audit").workers(arguments.jobs)),
      report_reading(schedule, rules),
      "",
      0};
  std::ranges::copy(unflyable_warnings(rules, method, schedule, arguments.jobs),
                    std::back_inserter(result.reading.warnings));
  compare_readings(rules, method, schedule, result.audit, {arguments.jobs, {}}, result.reading);
  if (arguments.out) {
    write_evidence(arguments, *arguments.out, std::move(flights), result);
  }
  fmt::print("{}", arguments.json ? audit_json(result) : audit_text(result, arguments.flights));
  return exit_code(result, arguments.strict);
}

}  // namespace etagap::cli
