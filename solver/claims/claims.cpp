#include "etagap/solver/claims/claims.hpp"

#include <fmt/format.h>

#include "etagap/base/parallel.hpp"
#include "etagap/certs/zones.hpp"
#include "etagap/solver/pair/figures.hpp"
#include "etagap/solver/pair/pose.hpp"
#include "etagap/solver/pair/warnings.hpp"
#include "etagap/traffic/bundle.hpp"
#include "etagap/traffic/capacity.hpp"
#include "etagap/traffic/hand_over.hpp"

namespace etagap {

bool is_close_hand_over(const ClaimResult& result) {
  return holds(result.verdict) &&
         hands_over_closely(result.margin.certificate.problem, result.claim.gap, result.verdict,
                            result.has_capacity);
}

std::vector<std::string> warnings_of(const ClaimResult& result) {
  std::vector<std::string> warnings = result.unflyable;
  std::ranges::copy(result.of_network, std::back_inserter(warnings));
  std::ranges::copy(result.of_wind, std::back_inserter(warnings));
  if (result.verdict == Verdict::undecided) {
    return warnings;
  }
  const Rational tolerance = SolveOptions().tolerance;
  const std::optional<std::string> wide_gap = width_warning(result.minimal, tolerance);
  for (const std::optional<std::string>& warning :
       {close_warning(result.margin.certificate.problem, result.claim.gap, result.verdict,
                      result.has_capacity),
        wide_gap ? wide_gap : width_warning(result.margin, tolerance)}) {
    if (warning) {
      warnings.push_back(*warning);
    }
  }
  return warnings;
}

std::vector<ClaimResult> solve_claims(const RuleFile& rules, unsigned jobs) {
  std::vector<ClaimResult> results(rules.claims.size());
  for_each_index(results.size(), jobs, [&](std::size_t index) {
    ClaimResult& result = results[index];
    result.claim = rules.claims[index];
    const auto [problem, unflyable, routes] = pose(rules, result.claim);
    result.unflyable = unflyable;
    result.routes = routes;
    result.of_network = network_warnings(problem, routes);
    result.of_wind = wind_warnings(rules, problem, routes,
                                   {result.claim.front.aircraft, result.claim.rear.aircraft});
    result.has_capacity = ends_at_capacity(rules, routes.front.name);
    const SolveOptions options{.min_margin = result.claim.min_margin};
    result.margin = certify_margin(problem, result.claim.gap, options);
    result.minimal = certify_gap(problem, options);
    // Under RSS alone a crossing leaves the minimal gap open, but a counterexample still stands.
    const bool lacks_minimal =
        result.minimal.verdict == Verdict::undecided && !leaves_a_crossing_open(problem);
    const Solution& deciding = lacks_minimal ? result.minimal : result.margin;
    result.verdict = deciding.verdict;
    result.cause = deciding.cause;
    if (!result.cause.empty() && holds(result.minimal.verdict) &&
        result.minimal.verdict != Verdict::apart) {
      result.cause += fmt::format(" The minimal gap is in {}.",
                                  enclosure_text(result.minimal.certificate.claim));
    }
  });
  return results;
}

CheckedClaims check_claims(const RuleFile& rules, const Checker& checker, unsigned jobs) {
  if (rules.claims.empty()) {
    throw InputError(place(rules.name, 1) + ": there is no [[claim]] to check");
  }
  CheckedClaims checked{solve_claims(rules, jobs), {}};
  auto& [certificates, report] = checked.evidence;
  std::vector<ClaimResult*> owners;
  std::size_t obligations = 0;
  for (std::size_t index = 0; index < checked.results.size(); ++index) {
    ClaimResult& result = checked.results[index];
    if (result.verdict != Verdict::undecided) {
      certificates.push_back({bundle::margin_path(index, result.claim.name),
                              write_certificate(result.margin.certificate)});
      certificates.push_back({bundle::gap_path(index, result.claim.name),
                              write_certificate(result.minimal.certificate)});
      obligations += bundle::obligation_count(result.margin.certificate) +
                     bundle::obligation_count(result.minimal.certificate);
      owners.insert(owners.end(), 2, &result);
      // The verdict is read off the certificate, which is what the verifier vouches for.
      result.verdict = verdict_of(result.margin.certificate.problem,
                                  result.margin.certificate.claim, result.claim.min_margin);
    }
  }
  report = checker(certificates, obligations <= bundle::most_exported_obligations);
  for (std::size_t index = 0; index < owners.size(); ++index) {
    if (const std::string& objection = report.objections.at(index); !objection.empty()) {
      owners[index]->verdict = Verdict::undecided;
      owners[index]->cause = "The verifier did not accept its certificate (" + objection + ").";
    }
  }
  return checked;
}

ExitCode exit_code(const std::vector<ClaimResult>& results) {
  ExitCode code = ExitCode::success;
  for (const ClaimResult& result : results) {
    code = worse_of(code, etagap::exit_code(result.verdict));
  }
  return code;
}

}  // namespace etagap
