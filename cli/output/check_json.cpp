#include "etagap/cli/output/check_formats.hpp"
#include "etagap/cli/output/json.hpp"

namespace etagap::cli {
namespace {

Json figures_json(const ClaimResult& result) {
  Json json{{"verdict", holds(result.verdict) ? "proved" : name_of(result.verdict)},
            {"exclusive", result.verdict == Verdict::exclusive},
            {"gap", to_exact(result.claim.gap)}};
  if (result.verdict != Verdict::undecided) {
    json["minimal_gap"] = bounds_json(result.minimal.certificate.claim);
    json["margin"] = bounds_json(result.margin.certificate.claim);
    json["most_flights_per_hour"] = flights_per_hour(result.minimal.certificate.claim.upper);
  }
  return json;
}

Json claim_json(const ClaimResult& result) {
  Json json{{"name", result.claim.name}, {"line", result.claim.line}};
  json.update(figures_json(result));
  json.update(method_json(result.claim.method));
  json["min_margin"] = to_exact(result.claim.min_margin);
  json["worst_moment"] =
      result.verdict == Verdict::undecided ? nullptr : worst_moment_json(result.margin.certificate);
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
            {"verifier", result.checked.verifier.version}};
  for (const ClaimResult& each : result.checked.results) {
    json["claims"].push_back(claim_json(each));
  }
  if (result.comparison) {
    json["against"] = comparison_json(*result.comparison, result.checked.results);
  }
  return to_text(json);
}

}  // namespace etagap::cli
