#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "etagap/base/parallel.hpp"
#include "etagap/base/program/help_format.hpp"
#include "etagap/base/program/man_page.hpp"
#include "etagap/base/program/start_up.hpp"
#include "etagap/base/text.hpp"
#include "etagap/verifier/engines/coq_process.hpp"
#include "etagap/verifier/program/findings.hpp"

namespace etagap::verifier {
namespace {

namespace fs = std::filesystem;

struct Arguments {
  std::vector<std::string> inputs, columns;
  std::optional<std::string> rules, schedule, rule, model, rates, smt2;
  std::string engine = "both";
  unsigned timeout = 60;
  unsigned jobs = 0;
  bool theorems = false, claims = false, strict = false, json = false;
};

void define(CLI::App& app, Arguments& arguments) {
  app.add_option("CERT_OR_DIR", arguments.inputs,
                 "Certificates, folders of them, or evidence bundles")
      ->type_name("");
  app.add_option("--rules", arguments.rules, "Accept only what is about this rule file")
      ->type_name("RULES");
  app.add_flag("--claims", arguments.claims, "Accept only a bundle of the rule file's claims");
  app.add_option("--schedule", arguments.schedule, "Accept only an audit of this schedule")
      ->type_name("FLIGHTS");
  app.add_option("--column", arguments.columns,
                 "Read a bundle's schedule with this choice, as etagap audit does")
      ->type_name("ROLE=HEADING")
      ->allow_extra_args(false);
  app.add_option("--rule", arguments.rule, "Accept only this rule: nmac, rss or both")
      ->type_name("NAME");
  app.add_option("--model", arguments.model, "Accept only this model: exact, paper or speed")
      ->type_name("NAME");
  app.add_option("--rates", arguments.rates, "Accept only these rates: default, comfort or full")
      ->type_name("NAME");
  app.add_flag("--strict", arguments.strict,
               "Also fail on a reservation, such as a close hand-over or a doubtful reading");
  app.add_option("--engine", arguments.engine,
                 "z3, exact, both of those (default), coq (proved in Coq) or all")
      ->type_name("NAME");
  app.add_option("--smt2", arguments.smt2, "Export each obligation as an SMT-LIB file")
      ->type_name("DIR");
  app.add_option("--timeout", arguments.timeout,
                 "Seconds for each query to Z3 or to the Coq engine (default 60)")
      ->type_name("N")
      ->transform(CLI::Validator(as_decimal_count, ""))
      ->check(CLI::Range(0, 86'400).description(""));
  app.add_option("--jobs", arguments.jobs, "Threads (default: one for each core)")
      ->type_name("N")
      ->transform(CLI::Validator(as_decimal_count, ""))
      ->check(CLI::Range(1, 1024).description(""));
  app.add_flag("--theorems", arguments.theorems,
               "Check the lemmas that lead from flights to the claims");
  app.add_flag("--json", arguments.json, "Print JSON");
  app.set_version_flag("--version", version_text());
  app.formatter(std::make_shared<HelpFormat>());
  man::offer_page(app);
  app.footer(R"(Examples:
  etagap-verify gap.json --rules examples/paper.toml
  etagap-verify evidence --engine exact
  etagap-verify audit --rules examples/paper.toml --schedule examples/flights.csv --rule both
  etagap-verify --theorems

Exit status:
  0  accepted
  1  rejected, or a bundle shows a violation
  2  bad usage
  3  undecided)");
}

std::vector<std::string> certificates_in(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == ".json") {
      paths.push_back(entry.path().string());
    }
  }
  if (paths.empty()) {
    throw InputError(printable(folder) + ": no certificates and no bundle here");
  }
  std::ranges::sort(paths);
  return paths;
}

void export_obligations(const Findings& findings, const fs::path& folder) {
  std::vector<OutputFile> outputs;
  const auto add = [&](const std::vector<CheckedFile>& files) {
    for (const CheckedFile& file : files) {
      for (const OutputFile& obligation : file.obligations) {
        outputs.push_back({folder / obligation.path, obligation.content, true});
      }
    }
  };
  add(findings.files);
  for (const auto& bundle : findings.bundles) {
    add(bundle.second.certificates);
  }
  write_files(outputs);
}

template <class Enum>
std::optional<Enum> pinned(const char* option, const std::optional<std::string>& name) {
  return name ? std::optional(parse_name<Enum>(option, *name)) : std::nullopt;
}

Expectations expectations_of(const Arguments& arguments, const RuleFile* rules) {
  Expectations expected{
      rules,
      std::nullopt,
      pinned<Rule>("--rule", arguments.rule),
      pinned<Model>("--model", arguments.model),
      pinned<Rates>("--rates", arguments.rates),
      arguments.claims,
      with_place("--column", [&] { return parse_column_choices(arguments.columns); })};
  if (const std::optional<std::string>& path = arguments.schedule) {
    expected.schedule = decode_text(read_file(*path, limits::schedule_bytes), *path);
  }
  return expected;
}

ExitCode check(const Arguments& arguments) {
  const bool demands_bundle = arguments.claims || arguments.schedule;
  if (arguments.inputs.empty() && (!arguments.theorems || demands_bundle)) {
    throw InputError("nothing to check: give a certificate, a folder or --theorems; see --help");
  }
  const auto engine = parse_name<Engine>("engine", arguments.engine);
  const VerifyOptions options{engine, std::chrono::seconds(arguments.timeout),
                              uses_coq(engine) ? find_coq_program("") : ""};
  const std::optional<RuleFile> rule_file =
      arguments.rules ? std::optional(read_rule_file(*arguments.rules)) : std::nullopt;
  const RuleFile* rules = rule_file ? &*rule_file : nullptr;
  const Expectations expected = expectations_of(arguments, rules);
  const bool exports = arguments.smt2.has_value();
  Findings findings;
  std::vector<std::string> paths;
  for (const std::string& input : arguments.inputs) {
    if (std::error_code ignored; !fs::is_directory(input, ignored)) {
      paths.push_back(input);
    } else if (looks_like_bundle(input)) {
      findings.bundles.emplace_back(
          input, check_bundle(input, options, expected, arguments.jobs, exports));
    } else {
      std::ranges::move(certificates_in(input), std::back_inserter(paths));
    }
  }
  findings.files.resize(paths.size());
  for_each_index(paths.size(), arguments.jobs, [&](std::size_t index) {
    findings.files[index] =
        check_file(paths[index], read_file(paths[index], limits::certificate_bytes), options,
                   within_rules(rules), exports);
    hold_to(expected, findings.files[index]);
  });
  findings.lemmas.resize(arguments.theorems ? proofs::lemmas().size() : 0);
  for_each_index(findings.lemmas.size(), arguments.jobs, [&](std::size_t index) {
    findings.lemmas[index] = {proofs::lemmas()[index],
                              check_lemma(proofs::lemmas()[index], options.timeout)};
  });
  if (arguments.smt2) {
    export_obligations(findings, *arguments.smt2);
  }
  fmt::print(
      "{}", arguments.json ? as_json(findings, options.engine) : as_text(findings, options.engine));
  return exit_code(findings, arguments.strict);
}

ExitCode run(int argc, char** argv) {
  CLI::App app("Checks etagap's certificates and evidence bundles, with no part of its solver.",
               "etagap-verify");
  Arguments arguments;
  define(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitCode::success : ExitCode::bad_input;
  }
  return check(arguments);
}

}  // namespace
}  // namespace etagap::verifier

int main(int argc, char** argv) {
  etagap::mend_inheritance();
  return etagap::run_program("etagap-verify", [&] { return etagap::verifier::run(argc, argv); });
}
