// `etagap audit` and `etagap plan`: a whole schedule.

#include <fmt/format.h>

#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/system/progress_bar.hpp"
#include "etagap/report/schedule/audit_formats.hpp"

namespace etagap::cli {
namespace {

RuleFile rules_for(const FlightsOptions& given) {
  RuleFile rules = read_rule_file(given.rules);
  if (given.geojson && !is_network(rules)) {
    throw InputError(printable(rules.name) +
                     ": --geojson is for a network, and this file has no waypoints");
  }
  if (given.geojson && !rules.map) {
    throw InputError(printable(rules.name) +
                     ": GeoJSON is in degrees, and this file does not say where on the Earth it "
                     "is; add a table [map] with origin = { latitude = ..., longitude = ... }");
  }
  return rules;
}

ColumnChoices columns_of(const FlightsOptions& given) {
  return with_place("--column", [&] { return parse_column_choices(given.columns); });
}

void add_reports(const FlightsOptions& given, const Audit& audit, Delivery& delivery) {
  if (given.report) {
    delivery.files.push_back({*given.report, report::audit_page(audit)});
  }
  if (given.plot) {
    delivery.files.push_back({*given.plot, report::audit_svg(audit)});
  }
  if (given.geojson) {
    delivery.files.push_back({*given.geojson, report::audit_geojson(audit, given.jobs)});
  }
}

/// Z3 would take too long over a great many obligations, so it must be asked for by name.
Checker checker_of(const AuditOptions& given) {
  if (!given.evidence.out) {
    return {};
  }
  return [&given, settings = verifier_settings_of(given.evidence, given.jobs)](
             const std::vector<OutputFile>& certificates, bool are_few) {
    return run_verifier(certificates, {settings.program,
                                       given.evidence.engine || are_few ? settings.engine : "exact",
                                       settings.jobs, are_few});
  };
}

}  // namespace

ExitCode run_audit(const AuditOptions& given) {
  const auto& [out, engine, verifier] = given.evidence;
  if ((engine || verifier) && !out) {
    throw InputError(
        "--engine and --verifier need --out; without it the interval solver decides alone");
  }
  const Method method = method_of(given.method);
  const RuleFile rules = rules_for(given);
  std::string flights = read_file(given.flights, limits::schedule_bytes);
  const Schedule schedule = parse_schedule(flights, given.flights, rules, {columns_of(given)});
  if (out && schedule.flights.size() == 1) {
    throw InputError(printable(given.flights) +
                     ": one flight makes no pair, so there is no evidence to write");
  }
  Audit audit = audit_flights({rules, method, schedule, ProgressBar().workers(given.jobs),
                               given.geojson ? Detail::every_place : Detail::report},
                              checker_of(given));
  Delivery delivery;
  if (out) {
    Evidence evidence{std::move(audit.evidence.files), audit.evidence.checker};
    evidence.files.push_back({bundle::flights_file, std::move(flights)});
    delivery = deliver_bundle(
        *out, rules, std::move(evidence),
        {.audit = method, .version = bundle::audit_version, .columns = schedule.choices},
        [&](const bundle::Manifest& manifest) { return report::audit_page(audit, &manifest); });
  }
  add_reports(given, audit, delivery);
  deliver(given, delivery, given.json ? report::audit_json(audit) : report::audit_text(audit));
  return exit_code(audit, given.strict);
}

ExitCode run_plan(const PlanOptions& given) {
  const Method method = method_of(given.method);
  const Rational resolution = resolution_of(given.resolution);
  const ColumnChoices columns = columns_of(given);
  const RuleFile rules = rules_for(given);
  const std::string bytes = read_file(given.flights, limits::schedule_bytes);
  const Schedule requests = read_requests(bytes, given.flights, rules, method, columns, given.jobs);
  const Detail detail = given.report ? Detail::report : Detail::tallies;
  const PlannedSchedule planned =
      plan_flights({rules, method, requests, ProgressBar().workers(given.jobs),
                    given.geojson ? Detail::every_place : detail},
                   bytes, resolution);
  Delivery delivery;
  add_reports(given, planned.audit, delivery);
  if (!planned.text.empty()) {
    add_product(given, given.output, planned.text, delivery);
    deliver(given, delivery, given.json ? report::plan_json(planned) : report::plan_text(planned));
    return ExitCode::success;
  }
  deliver(given, delivery, given.json ? report::audit_json(planned.audit) : "");
  if (!given.json) {  // standard output may be on its way to a file that is meant for the schedule
    fmt::print(stderr, "{}No schedule was written. Move or free one flight of each {}.\n",
               report::audit_text(planned.audit),
               planned.audit.overloads.empty() ? "pair" : "pair or overload");
  }
  return exit_code(planned.audit, false);
}

}  // namespace etagap::cli
