// `etagap gap` and `etagap margin`: one pair of flights.

#include "etagap/cli/commands/commands.hpp"
#include "etagap/report/draw/encounter_plot.hpp"
#include "etagap/report/draw/pair_map.hpp"
#include "etagap/report/pair_formats.hpp"
#include "etagap/solver/pair/warnings.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::cli {
namespace {

ExitCode run_pair(const PairOptions& given, const std::optional<Rational>& gap) {
  const Rational resolution = resolution_of(given.resolution);
  const SolveOptions options = solve_options_of(given);
  const RuleFile rules = read_rule_file(given.rules);
  report::PairResult result{problem_of(given, rules), options, {}, gap, resolution,
                            gap_allowances(rules)};
  const Problem& problem = result.posed.problem;
  result.has_capacity = ends_at_capacity(rules, result.posed.routes.front.name);
  std::ranges::move(wind_warnings(rules, problem, result.posed.routes,
                                  {given.front.aircraft, given.rear.aircraft}),
                    std::back_inserter(result.posed.warnings));
  result.solution = gap ? certify_margin(problem, *gap, options) : certify_gap(problem, options);

  const Verdict verdict = result.solution.verdict;
  const Certificate& certificate = result.solution.certificate;
  Delivery delivery;
  if (given.cert && verdict != Verdict::undecided) {
    delivery.files.push_back({*given.cert, write_certificate(certificate)});
  }
  if (given.plot && verdict != Verdict::undecided) {
    delivery.files.push_back({*given.plot, report::as_svg_file([&](report::Element parent) {
                                if (is_network(problem)) {
                                  report::draw_network_pair(parent, rules, result.posed.routes,
                                                            certificate);
                                } else {
                                  report::draw_encounter(parent, certificate);
                                }
                              })});
  }
  deliver(given, delivery,
          given.json ? report::pair_json(result) : report::pair_text(result, given.cert));
  return exit_code(verdict);
}

}  // namespace

ExitCode run_gap(const PairOptions& given) { return run_pair(given, std::nullopt); }

ExitCode run_margin(const MarginOptions& given) {
  return run_pair(given,
                  with_place("--gap", [&] { return parse_quantity(given.gap, Dimension::time); }));
}

}  // namespace etagap::cli
