#include <fmt/format.h>

#include <array>
#include <cctype>

#include "etagap/certs/support/sha256.hpp"
#include "etagap/certs/support/text.hpp"
#include "etagap/cli/output/check_formats.hpp"
#include "etagap/cli/output/json.hpp"

namespace etagap::cli {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> sarif_rules{{
    {"claim-refuted", "A published gap is unsafe."},
    {"claim-undecided", "A published gap is neither proved nor refuted."},
    {"claim-exclusive", "A published gap holds only because the two never share the route."},
    {"claim-removed", "A claim was removed."},
    {"claim-weakened", "A claim says less than it did."},
    {"separation-lowered", "A separation rule was lowered."},
}};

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

Json finding(const CheckResult& result, const std::string& rule, bool fails, std::size_t line,
             const std::string& message, const std::string& identity) {
  const Json location{{"artifactLocation", {{"uri", uri_of(result.rules.name)}}},
                      {"region", {{"startLine", line}}}};
  return {{"ruleId", rule},
          {"level", fails ? "error" : "warning"},
          {"message", {{"text", message_text(printable(message))}}},
          {"locations", Json::array({{{"physicalLocation", location}}})},
          {"partialFingerprints", {{"subject/v1", sha256(identity)}}}};
}

}  // namespace

std::string check_sarif(const CheckResult& result) {
  Json rules = Json::array();
  for (const auto& [id, description] : sarif_rules) {
    rules.push_back({{"id", id}, {"shortDescription", {{"text", description}}}});
  }
  Json findings = Json::array();
  for (const ClaimResult& each : result.checked.results) {
    if (each.verdict != Verdict::proved) {
      findings.push_back(finding(
          result, fmt::format("claim-{}", name_of(each.verdict)), !holds(each.verdict),
          each.claim.line, fmt::format("{}: {}", each.claim.name, fmt::join(explain(each), " ")),
          each.claim.name));
      findings.back()["properties"] = {{"claim", each.claim.name}};
    }
  }
  if (result.comparison) {
    for (const auto& [kind, message, line] : result.comparison->flags) {
      findings.push_back(finding(result, kind, result.flags_fail, line, message, message));
    }
  }
  const Json driver{{"name", "etagap"}, {"version", ETAGAP_VERSION}, {"rules", rules}};
  return to_text(
      Json{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
           {"version", "2.1.0"},
           {"runs", Json::array({{{"tool", {{"driver", driver}}}, {"results", findings}}})}});
}

}  // namespace etagap::cli
