#include "etagap/solver/schedule/plan.hpp"

#include <fmt/format.h>

#include <numeric>

#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/output/audit_formats.hpp"
#include "etagap/cli/output/figures.hpp"
#include "etagap/cli/output/json.hpp"
#include "etagap/cli/system/progress_bar.hpp"

namespace etagap::cli {
namespace {

struct PlanSummary {
  std::size_t flights = 0, delayed = 0, exclusive = 0;
  Rational total, longest, mean_gap;
};

/// Audits the very text that will be written, so that no way of writing it can break the plan.
PlanSummary audit_plan(const std::string& text, const RuleFile& rules, const Method& method,
                       const std::vector<Rational>& delays, unsigned jobs) {
  const Schedule planned = parse_schedule(text, "the planned schedule", rules);
  const Audit audit = audit_schedule(rules, method, planned, ProgressBar("audit").workers(jobs));
  if (!audit.violations.empty() || planned.flights.size() != delays.size()) {
    throw std::runtime_error("the planned schedule does not pass its audit");
  }
  return {delays.size(),
          static_cast<std::size_t>(
              std::ranges::count_if(delays, [](const Rational& delay) { return delay > 0; })),
          static_cast<std::size_t>(std::ranges::count(audit.verdicts, Verdict::exclusive)),
          std::accumulate(delays.begin(), delays.end(), Rational()),
          *std::ranges::max_element(delays),
          (planned.flights.back().entry - planned.flights.front().entry) /
              std::max<std::size_t>(1, pair_count(planned))};
}

std::string as_text(const PlanSummary& summary, const Method& method,
                    const std::vector<std::string>& notes) {
  std::string text = fmt::format(
      "Planned {}, {} delayed; the interval solver proves each pair safe.\n{}",
      count_of(summary.flights, "flight"), summary.delayed,
      aligned(
          {{"delay",
            fmt::format("{} s in all, {} s on average, {} s at most", to_decimal(summary.total, 9),
                        rounded(summary.total / summary.flights), to_decimal(summary.longest, 9))},
           {"throughput", flights_per_hour(summary.mean_gap) + " flights an hour"},
           {"rule", describe(method)}}));
  for (const std::string& note : notes) {
    text += note + '\n';
  }
  if (summary.exclusive > 0) {
    text += fmt::format("Warning ({} exclusive): {}\n", count_of(summary.exclusive, "pair"),
                        exclusive_warning);
  }
  return text;
}

std::string as_json(const PlanSummary& summary, const Method& method,
                    const std::vector<std::string>& notes, const Schedule& requests,
                    const std::vector<Rational>& delays) {
  Json json{{"delayed", summary.delayed},
            {"total_delay", to_decimal(summary.total, 9)},
            {"longest_delay", to_decimal(summary.longest, 9)},
            {"flights_per_hour", flights_per_hour(summary.mean_gap)},
            {"exclusive", summary.exclusive},
            {"warnings", warnings_json(summary.exclusive > 0)}};
  json["notes"] = notes;
  json.update(method_json(method));
  Json& flights = json["flights"];
  for (std::size_t index = 0; index < delays.size(); ++index) {
    const Flight& flight = requests.flights[index];
    flights.push_back({{"flight", flight.name},
                       {"line", flight.line},
                       {"entry", to_exact(flight.entry + delays[index])},
                       {"delay", to_exact(delays[index])}});
  }
  return to_text(json);
}

}  // namespace

ExitCode run_plan(const Arguments& arguments) {
  const Method method = method_of(arguments);
  const Rational resolution = resolution_of(arguments);
  const RuleFile rules = read_rule_file(arguments.rules);
  const std::string bytes = read_file(arguments.flights, limits::schedule_bytes);
  const Schedule requests = parse_schedule(bytes, arguments.flights, rules);
  const std::vector<Rational> delays =
      plan_delays(rules, method, requests, resolution, ProgressBar("plan").workers(arguments.jobs));
  const std::string planned = write_delayed(bytes, requests, delays);
  const PlanSummary summary = audit_plan(planned, rules, method, delays, arguments.jobs);
  const bool to_file = arguments.output.value_or("-") != "-";
  if (to_file) {
    deliver(arguments, {{{*arguments.output, planned}}, {}});
  }
  if (arguments.json) {
    fmt::print("{}", as_json(summary, method, reading_notes(rules, requests), requests, delays));
    return ExitCode::success;
  }
  fmt::print("{}", to_file ? "" : planned);
  static_cast<void>(std::fflush(stdout));  // run_program reports a failure
  fmt::print(to_file ? stdout : stderr, "{}",
             as_text(summary, method, reading_notes(rules, requests)));
  return ExitCode::success;
}

}  // namespace etagap::cli
