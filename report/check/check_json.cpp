#include "etagap/report/check/check_formats.hpp"
#include "etagap/report/json.hpp"
#include "etagap/traffic/capacity.hpp"

namespace etagap::report {
namespace {

Json figures_json(const ClaimResult& result) {
  const Problem& problem = result.margin.certificate.problem;
  Json json{
      {"verdict", name_of(result.verdict == Verdict::exclusive ? Verdict::proved : result.verdict)},
      {"exclusive", result.verdict == Verdict::exclusive},
      {"gap", to_exact(result.claim.gap)}};
  if (result.verdict != Verdict::undecided) {
    const Claim& minimal = result.minimal.certificate.claim;
    json["minimal_gap"] = has_minimal_gap(result) ? bounds_json(minimal) : Json();
    json["margin"] = bounds_json(result.margin.certificate.claim);
    json["most_flights_per_hour"] =
        flights_per_hour(problem, has_minimal_gap(result) ? minimal.upper : 0);
  }
  return json;
}

Json network_json(const ClaimResult& result) {
  const Problem& problem = result.margin.certificate.problem;
  const Claim& minimal = result.minimal.certificate.claim;
  Json json = routes_json(problem, result.routes);
  json["where"] =
      has_minimal_gap(result) ? where_json(result.minimal.certificate, result.routes) : Json();
  json["waypoints"] = Json::array();
  for (const SharedWaypoint& shared : shared_waypoints(problem, result.routes)) {
    Json& there = json["waypoints"].emplace_back(waypoint_json(shared));
    there["gap"] = bounds_json({result.claim.gap, result.claim.gap}, shared);
    there["minimal_gap"] =
        has_minimal_gap(result) ? bounds_json({minimal.lower, minimal.upper}, shared) : Json();
  }
  return json;
}

Json claim_json(const ClaimResult& result, const Allowances& allowed) {
  Json json{{"name", result.claim.name}, {"line", result.claim.line}};
  json.update(figures_json(result));
  add_cause(json, result.cause);
  json.update(method_json(result.claim.method));
  json["min_margin"] = to_exact(result.claim.min_margin);
  json["worst_moment"] = result.verdict == Verdict::undecided
                             ? nullptr
                             : worst_moment_json(result.margin.certificate, result.routes);
  if (is_network(result.margin.certificate.problem)) {
    json.update(network_json(result));
  }
  json["assumptions"] = assumptions(result.margin.certificate.problem, allowed);
  json["explanation"] = explain(result);
  json["close_hand_over"] = is_close_hand_over(result);
  std::vector<std::string> warnings = warnings_of(result);
  if (result.verdict == Verdict::exclusive) {
    warnings.emplace(warnings.begin(), exclusive_warning);
  }
  json["warnings"] = warnings;
  return json;
}

Json comparison_json(const Comparison& comparison, const std::vector<ClaimResult>& results) {
  Json json{{"old", comparison.old_name},
            {"changes", Json::array()},
            {"claims", Json::array()},
            {"flags", Json::array()}};
  for (const auto& [parameter, before, after] : comparison.changes) {
    json["changes"].push_back({{"parameter", parameter}, {"before", before}, {"after", after}});
  }
  for (std::size_t index = 0; index < results.size(); ++index) {
    const std::optional<ClaimResult>& before = comparison.before[index];
    json["claims"].push_back({{"name", results[index].claim.name},
                              {"flipped", flipped(before, results[index])},
                              {"before", before ? figures_json(*before) : nullptr},
                              {"after", figures_json(results[index])}});
  }
  for (const auto& [kind, message, line] : comparison.flags) {
    json["flags"].push_back({{"kind", kind}, {"message", message}, {"line", line}});
  }
  return json;
}

}  // namespace

std::string check_json(const CheckResult& result) {
  Json json{{"claims", Json::array()},
            {"engine", result.engine},
            {"verifier", result.checked.evidence.checker.version}};
  const Allowances allowed = gap_allowances(result.rules);
  for (const ClaimResult& each : result.checked.results) {
    json["claims"].push_back(claim_json(each, allowed));
  }
  if (result.comparison) {
    json["against"] = comparison_json(*result.comparison, result.checked.results);
  }
  return to_text(json);
}

}  // namespace etagap::report
