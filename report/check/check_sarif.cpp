#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cctype>

#include "etagap/base/sha256.hpp"
#include "etagap/base/text.hpp"
#include "etagap/report/check/check_formats.hpp"
#include "etagap/report/check/line_hashes.hpp"
#include "etagap/report/json.hpp"

namespace etagap::report {
namespace {

struct SarifRule {
  std::string_view id, level, summary, description, help;
};

constexpr std::array<SarifRule, 10> sarif_rules{{
    {"claim-refuted", "error", "A published gap is unsafe.",
     "At the claim's gap, two aircraft can break its separation rule. The verifier has checked a "
     "counterexample.",
     "Raise the gap to the least one that the message gives, narrow the claim's durations, or undo "
     "the change that broke it."},
    {"claim-undecided", "error", "A published gap is neither proved nor refuted.",
     "The solver could not settle the claim, or the verifier did not accept its certificate. It "
     "does not count as safe.",
     "The message gives the cause. If the gap is very near the minimal one, raise it a little; if "
     "the verifier failed, give it more time or memory."},
    {"claim-exclusive", "warning",
     "A published gap holds only because the two never share the route.",
     "The gap is longer than the front's whole stay, so nothing is proved about the distance "
     "between the two at the hand-over.",
     "Extend the route by the sections that follow it, or show by other means that the front is "
     "clear when the rear enters."},
    {"claim-unflyable", "warning", "A published gap is for a plan that cannot be flown.",
     "No whole flight keeps the claim's durations. The paper's model does not tie speeds at "
     "waypoints, so it proves the claim all the same.",
     "Use the durations that the message gives."},
    {"claim-network", "warning", "RSS leaves out a place where two routes meet.",
     "The tracks cross or come near each other without a shared waypoint, or two waypoints of "
     "different names count as one.",
     "Give both routes one waypoint at that place, or hold the claim to NMAC as well."},
    {"claim-wind", "warning", "A published gap is for a plan that the wind can upset.",
     "A steady headwind or tailwind of the stated strength keeps a flight from its durations, or "
     "makes a pad of the end of its route.",
     "Use the durations that the message gives, or state the speed at that end."},
    {"claim-removed", "warning", "A claim was removed.",
     "The old rule file has a claim whose name the new one lacks, so that gap is no longer "
     "checked.",
     "Put the claim back under its old name, or confirm that its gap is no longer published."},
    {"claim-weakened", "warning", "A claim says less than it did.",
     "The claim's gap rose, its min_margin fell, or it covers fewer durations, rules, states or "
     "rates, or another aircraft or route.",
     "Restore the claim, or confirm that whoever relies on the old one will get the new one."},
    {"separation-lowered", "warning", "A separation rule was lowered.",
     "safe_distance, safe_height, delay, eta_tolerance, an error or the wind fell, safe_height is "
     "new, or a capacity is looser, which makes claims or schedules easier to pass without "
     "making any flight safer.",
     "Restore the value, or confirm that the lower one is approved for this corridor."},
    {"speeds-narrowed", "warning", "The claims cover fewer flights than they did.",
     "An entry_speed, an exit_speed or a speed limit of an aircraft type is new or tighter, which "
     "makes claims easier to prove.",
     "Restore the value, or confirm that every flight keeps the new one."},
}};

Json rule_json(const SarifRule& rule) {
  return {{"id", rule.id},
          {"shortDescription", {{"text", rule.summary}}},
          {"fullDescription", {{"text", rule.description}}},
          {"help", {{"text", rule.help}}},
          {"defaultConfiguration", {{"level", rule.level}}}};
}

/// Relative to the working folder where it can be, which in CI is the repository's root.
std::string uri_of(const std::string& file) {
  std::error_code ignored;
  const std::string relative = std::filesystem::proximate(file, ignored).generic_string();
  const bool is_inside =
      !relative.empty() && !relative.starts_with("../") && !relative.starts_with('/');
  std::string uri = is_inside ? "" : "file://";
  for (const char letter :
       is_inside ? relative
                 : std::filesystem::absolute(file, ignored).lexically_normal().generic_string()) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool plain =
        std::isalnum(byte) != 0 || std::string_view("/-._~").find(letter) != std::string_view::npos;
    uri += plain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

/// In a SARIF message, brackets make links and braces make placeholders.
std::string message_text(std::string text) {
  for (const auto& [from, to] : {std::pair{"[", "\\["}, {"]", "\\]"}, {"{", "{{"}, {"}", "}}"}}) {
    text = replace_all(std::move(text), from, to);
  }
  return text;
}

struct Finding {
  std::string rule;
  bool fails = false;
  std::size_t line = 1;
  std::string message;
  std::string subject;  // tells it from the other findings of its rule
  std::optional<std::string> claim{};
  std::vector<Edit> edits{};
};

std::string_view warning_kind(const ClaimResult& result) {
  if (!result.unflyable.empty()) {
    return "unflyable";
  }
  return result.of_network.empty() ? "wind" : "network";
}

/// GitHub shows a result on a pull request only at a line that changed. So a claim that a change
/// bears on is reported at that change.
std::vector<Finding> findings_of(const CheckResult& result) {
  std::vector<Finding> findings;
  for (std::size_t index = 0; index < result.checked.results.size(); ++index) {
    const ClaimResult& each = result.checked.results[index];
    const bool is_proved = each.verdict == Verdict::proved || each.verdict == Verdict::apart;
    if (!is_proved || !each.unflyable.empty() || !each.of_network.empty() ||
        !each.of_wind.empty()) {
      const std::vector<Edit> edits =
          result.comparison ? result.comparison->edits.at(index) : std::vector<Edit>();
      findings.push_back(
          {fmt::format("claim-{}", is_proved ? warning_kind(each) : name_of(each.verdict)),
           !holds(each.verdict), edits.empty() ? each.claim.line : edits.front().line,
           fmt::format("{}: {}", each.claim.name, fmt::join(explain(each), " ")), each.claim.name,
           each.claim.name, edits});
    }
  }
  if (result.comparison) {
    for (const auto& [kind, message, line] : result.comparison->flags) {
      findings.push_back({kind, result.flags_fail, line, message, message});
    }
  }
  return findings;
}

Json location_json(const std::string& uri, std::size_t line) {
  return {{"physicalLocation",
           {{"artifactLocation", {{"uri", uri}}}, {"region", {{"startLine", line}}}}}};
}

Json result_json(const Finding& finding, const std::string& uri, const std::string& line_hash) {
  std::string message = message_text(printable(finding.message));
  Json related = Json::array();
  for (const auto& [parameter, line] : finding.edits) {
    const std::size_t id = related.size() + 1;
    message += fmt::format("{}[{}]({})", id == 1 ? " Changed: " : ", ",
                           message_text(printable(parameter)), id);
    related.push_back(location_json(uri, line));
    related.back()["id"] = id;
  }
  Json json{{"ruleId", finding.rule},
            {"level", finding.fails ? "error" : "warning"},
            {"message", {{"text", related.empty() ? message : message + '.'}}},
            {"locations", Json::array({location_json(uri, finding.line)})},
            {"partialFingerprints",
             {{"primaryLocationLineHash", line_hash}, {"subject/v1", sha256(finding.subject)}}}};
  if (!related.empty()) {
    json["relatedLocations"] = related;
  }
  if (finding.claim) {
    json["properties"] = {{"claim", *finding.claim}};
  }
  return json;
}

}  // namespace

std::string check_sarif(const CheckResult& result) {
  Json rules = Json::array();
  std::ranges::transform(sarif_rules, std::back_inserter(rules), rule_json);
  const std::vector<Finding> findings = findings_of(result);
  const std::string uri = uri_of(result.rules.name);
  const std::vector<std::string> hashes =
      line_hashes(decode_text(result.rules.bytes, result.rules.name));
  Json results = Json::array();
  for (const Finding& finding : findings) {
    // GitHub would merge two findings of one rule that have the same hash into one alert.
    const bool shares_line = std::ranges::count_if(findings, [&](const Finding& other) {
                               return other.rule == finding.rule && other.line == finding.line;
                             }) > 1;
    results.push_back(result_json(
        finding, uri,
        shares_line ? sha256(hashes.at(finding.line - 1) + finding.subject).substr(0, 16) + ":1"
                    : hashes.at(finding.line - 1)));
  }
  const Json driver{{"name", "etagap"}, {"version", ETAGAP_VERSION}, {"rules", rules}};
  return to_text(
      Json{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
           {"version", "2.1.0"},
           {"runs", Json::array({{{"tool", {{"driver", driver}}}, {"results", results}}})}});
}

}  // namespace etagap::report
