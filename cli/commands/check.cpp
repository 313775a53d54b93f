#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/system/old_rules.hpp"
#include "etagap/report/check/check_page.hpp"

namespace etagap::cli {

ExitCode run_check(const CheckOptions& given) {
  if (given.strict && !given.against) {
    throw InputError("--strict judges a change, so it needs --against");
  }
  VerifierSettings settings = verifier_settings_of(given.evidence, given.jobs);
  report::CheckResult result{read_rule_file(given.rules), {}, settings.engine, {}, given.strict};
  if (given.against) {
    result.comparison =
        compare(read_old_rules(*given.against, given.rules), result.rules, given.jobs);
  }
  const auto checker = [&](const std::vector<OutputFile>& certificates, bool are_few) {
    settings.export_obligations = settings.export_obligations && are_few;
    return run_verifier(certificates, settings);
  };
  result.checked = check_claims(result.rules, checker, given.jobs);

  Delivery delivery;
  if (given.evidence.out) {
    delivery = deliver_bundle(
        *given.evidence.out, result.rules, result.checked.evidence, {},
        [&](const bundle::Manifest& manifest) { return report::check_page(result, manifest); });
  }
  for (const auto& [path, format] : {std::pair{&given.junit, &report::check_junit},
                                     std::pair{&given.sarif, &report::check_sarif},
                                     std::pair{&given.markdown, &report::check_markdown}}) {
    if (*path) {
      delivery.files.push_back({**path, format(result)});
    }
  }
  deliver(given, delivery, given.json ? report::check_json(result) : report::check_text(result));
  return report::fails_on_flags(result) ? ExitCode::refuted : exit_code(result.checked.results);
}

}  // namespace etagap::cli
