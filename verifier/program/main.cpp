#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "etagap/certs/support/parallel.hpp"
#include "etagap/verifier/program/findings.hpp"

namespace etagap::verifier {
namespace {

namespace fs = std::filesystem;

struct Arguments {
  std::vector<std::string> inputs;
  std::optional<std::string> rules, smt2;
  std::string engine = "both";
  unsigned timeout = 60;
  unsigned jobs = 0;
  bool theorems = false, json = false;
};

void define(CLI::App& app, Arguments& arguments) {
  app.add_option("CERT_OR_DIR", arguments.inputs,
                 "Certificates, folders of them, or evidence bundles")
      ->type_name("");
  app.add_option("--rules", arguments.rules, "Accept only what is about this rule file")
      ->type_name("RULES");
  app.add_option("--engine", arguments.engine, "both (default), z3 or exact")->type_name("NAME");
  app.add_option("--smt2", arguments.smt2, "Export each obligation as an SMT-LIB file")
      ->type_name("DIR");
  app.add_option("--timeout", arguments.timeout, "Seconds for each query to Z3 (default 60)")
      ->type_name("N")
      ->check(CLI::Range(0, 86'400).description(""));
  app.add_option("--jobs", arguments.jobs, "Threads (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  app.add_flag("--theorems", arguments.theorems,
               "Check the lemmas that lead from flights to the claims");
  app.add_flag("--json", arguments.json, "Print JSON");
  app.set_version_flag("--version", version_text());
  app.footer(R"(Examples:
  etagap-verify gap.json --rules examples/paper.toml
  etagap-verify evidence --engine exact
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

ExitCode check(const Arguments& arguments) {
  if (arguments.inputs.empty() && !arguments.theorems) {
    throw InputError("nothing to check: give a certificate, a folder or --theorems; see --help");
  }
  const VerifyOptions options{parse_name<Engine>("engine", arguments.engine),
                              std::chrono::seconds(arguments.timeout)};
  const std::optional<RuleFile> rule_file =
      arguments.rules ? std::optional(read_rule_file(*arguments.rules)) : std::nullopt;
  const RuleFile* rules = rule_file ? &*rule_file : nullptr;
  const bool exports = arguments.smt2.has_value();
  Findings findings;
  std::vector<std::string> paths;
  for (const std::string& input : arguments.inputs) {
    if (std::error_code ignored; !fs::is_directory(input, ignored)) {
      paths.push_back(input);
    } else if (looks_like_bundle(input)) {
      findings.bundles.emplace_back(input,
                                    check_bundle(input, options, rules, arguments.jobs, exports));
    } else {
      std::ranges::move(certificates_in(input), std::back_inserter(paths));
    }
  }
  findings.files.resize(paths.size());
  for_each_index(paths.size(), arguments.jobs, [&](std::size_t index) {
    findings.files[index] = check_file(
        paths[index], read_file(paths[index], limits::certificate_bytes), options, rules, exports);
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
  return exit_code(findings);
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
  return etagap::run_program("etagap-verify", [&] { return etagap::verifier::run(argc, argv); });
}
