#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "etagap/report/check/check_formats.hpp"
#include "etagap/report/draw/markup.hpp"

namespace etagap::report {

std::string check_junit(const CheckResult& result) {
  const std::vector<ClaimResult>& results = result.checked.results;
  const std::vector<Flag> flags =
      result.comparison ? result.comparison->flags : std::vector<Flag>();
  const std::size_t failing_flags = result.flags_fail ? flags.size() : 0;
  const auto count = [&](Verdict verdict) {
    return static_cast<std::size_t>(std::ranges::count(results, verdict, &ClaimResult::verdict));
  };
  const Element::Attributes totals{
      {"name", "etagap"},
      {"tests", std::to_string(results.size() + failing_flags)},
      {"failures", std::to_string(count(Verdict::refuted) + failing_flags)},
      {"errors", std::to_string(count(Verdict::undecided))},
      {"time", "0"}};
  Document document;
  Element suite =
      document.root().add("testsuites", totals).add("testsuite", totals).set({{"skipped", "0"}});
  const auto add_case = [&](const std::string& name, const char* group, std::size_t line) {
    return suite.add("testcase", {{"name", name},
                                  {"classname", group},
                                  {"file", result.rules.name},
                                  {"line", std::to_string(line)},
                                  {"time", "0"}});
  };
  for (const ClaimResult& each : results) {
    Element test = add_case(each.claim.name, "etagap.claims", each.claim.line);
    const std::vector<std::string> sentences = explain(each);
    const std::string details =
        fmt::format("{}\n{}", claim_scope(each.claim), fmt::join(sentences, "\n"));
    if (holds(each.verdict)) {
      test.add_text("system-out", fmt::format("{}: {}", name_of(each.verdict), details));
    } else {
      test.add_text(each.verdict == Verdict::refuted ? "failure" : "error", details,
                    {{"message", sentences.front()}, {"type", std::string(name_of(each.verdict))}});
    }
  }
  std::string warnings;
  for (const auto& [kind, message, line] : flags) {
    warnings += "warning: " + message + '\n';
    if (result.flags_fail) {
      add_case(message, "etagap.changes", line)
          .add("failure", {{"message", message}, {"type", kind}});
    }
  }
  if (!warnings.empty()) {
    suite.add_text("system-out", warnings);
  }
  return document.as_xml();
}

}  // namespace etagap::report
