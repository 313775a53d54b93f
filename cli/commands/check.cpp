#include "etagap/cli/commands/commands.hpp"
#include "etagap/cli/commands/summary.hpp"
#include "etagap/cli/output/check_page.hpp"
#include "etagap/cli/system/old_rules.hpp"

namespace etagap::cli {

ExitCode run_check(const Arguments& arguments) {
  if (arguments.strict && !arguments.against) {
    throw InputError("--strict judges a change, so it needs --against");
  }
  const VerifierSettings settings = verifier_settings_of(arguments);
  CheckResult result{read_rule_file(arguments.rules), {}, settings.engine, {}, arguments.strict};
  if (arguments.against) {
    result.comparison =
        compare(read_old_rules(*arguments.against, arguments.rules), result.rules, arguments.jobs);
  }
  result.checked = check_claims(result.rules, settings);

  Delivery delivery;
  if (arguments.out) {
    delivery = deliver_bundle(
        *arguments.out,
        {result.rules, std::nullopt, settings.engine, result.checked.verifier,
         result.checked.certificates},
        [&](const bundle::Manifest& manifest) { return check_page(result, manifest); });
  }
  for (const auto& [path, format] :
       {std::pair{&arguments.junit, &check_junit}, std::pair{&arguments.sarif, &check_sarif},
        std::pair{&arguments.markdown, &check_markdown}}) {
    if (*path) {
      delivery.files.push_back({**path, format(result)});
    }
  }
  deliver(arguments, delivery);
  print_summary(arguments, arguments.json ? check_json(result) : check_text(result));
  return fails_on_flags(result) ? ExitCode::refuted : exit_code(result.checked.results);
}

}  // namespace etagap::cli
