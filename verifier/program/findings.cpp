#include "etagap/verifier/program/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "etagap/certs/wording.hpp"
#include "etagap/verifier/engines/z3_engine.hpp"
#include "etagap/verifier/program/bundle_findings.hpp"

namespace etagap::verifier {
namespace {

using Json = nlohmann::ordered_json;

ExitCode exit_code(const Verification& verification) {
  constexpr std::array codes{ExitCode::success, ExitCode::refuted, ExitCode::undecided};
  return codes.at(static_cast<std::size_t>(verification.outcome));
}

std::string headline(std::string_view name, const Verification& verification, Engine engine) {
  constexpr Names<5> by{"both engines, Z3 and exact", "the Z3 engine alone",
                        "the exact engine alone", "the Coq engine alone",
                        "all three engines, Z3, exact and Coq"};
  if (verification.outcome == Outcome::accepted) {
    return fmt::format("{}: accepted by {}\n", printable(name),
                       by.at(static_cast<std::size_t>(engine)));
  }
  return fmt::format("{}: {}: {}\n", printable(name),
                     verification.outcome == Outcome::rejected ? "REJECTED" : "UNDECIDED",
                     verification.reason);
}

/// The claim, and then what its certificate does not show.
std::vector<std::string> statement_of(const CheckedFile& file) {
  std::vector<std::string> sentences = describe(file.problem, file.claim);
  if (file.witness == Showing::states) {
    sentences.push_back(fmt::format(
        "Note: the witness is two states of the {} model, which perhaps no flight reaches. What is "
        "unsafe for them may be safe for real flights.",
        name_of(file.problem.method.model)));
  } else if (file.witness == Showing::passages) {
    sentences.emplace_back(
        "Note: the witness flies one section with each aircraft, which may be part of no whole "
        "flight. What is unsafe for it may be safe for real flights.");
  }
  if (leaves_speeds_untied(file)) {
    sentences.emplace_back(
        "Note: speeds are not tied at the waypoints. That is cautious, but nothing here shows that "
        "the plans can be flown.");
  }
  return sentences;
}

std::string file_text(const CheckedFile& file, Engine engine) {
  std::string text = headline(file.name, file.verification, engine);
  if (file.verification.outcome == Outcome::accepted) {
    for (const std::string& sentence : statement_of(file)) {
      text += fmt::format("  {}\n", sentence);
    }
    text += fmt::format("  {}\n", not_covered_note(with_errors({}, file.problem)));
    for (const auto& [label, fact] : describe(file.problem)) {
      text += fmt::format("    {:<{}}{}\n", label, is_network(file.problem) ? 15 : 11, fact);
    }
    if (!file.verification.proved.empty()) {
      const Json proved = Json::parse(file.verification.proved);
      text += fmt::format(
          "  The Coq engine read that same problem, and proved {} with the witness {}.\n",
          proved.at("claim").dump(), proved.at("witness").dump());
    }
  }
  return text;
}

std::string bundle_text(const std::string& name, const CheckedBundle& bundle, Engine engine) {
  std::string text = headline(name, bundle.verification, engine);
  if (bundle.verification.outcome == Outcome::accepted) {
    text.pop_back();
    text += accepted_bundle_text(bundle);
  }
  return text;
}

std::string lemma_table(const Findings& findings) {
  std::string text = fmt::format("{:<45} {:<39} {}\n", "statement", "lemma", "result");
  std::string_view statement;
  std::size_t proved = 0;
  for (const auto& [lemma, verification] : findings.lemmas) {
    const bool accepted = verification.outcome == Outcome::accepted;
    text += fmt::format("{:<45} {:<39} {}\n", lemma.supports == statement ? "" : lemma.supports,
                        lemma.name, accepted ? "proved" : "NOT PROVED: " + verification.reason);
    statement = lemma.supports;
    proved += accepted ? 1 : 0;
  }
  return text + fmt::format(
                    "\n{} of {} lemmas proved, each with satisfiable hypotheses and a broken twin "
                    "that fails.\n",
                    proved, findings.lemmas.size());
}

Json entry(std::string_view key, std::string_view name, const Verification& verification) {
  return {{key, name}, {"outcome", name_of(verification.outcome)}, {"reason", verification.reason}};
}

Json file_json(const CheckedFile& file) {
  Json json = entry("file", file.name, file.verification);
  json["sha256"] = file.sha256;
  if (file.verification.outcome == Outcome::accepted) {
    json["verdict"] = name_of(verdict_of(file.problem, file.claim));
    json["rule"] = name_of(file.problem.method.rule);
    json["model"] = name_of(file.problem.method.model);
    json["rates"] = name_of(file.problem.method.rates);
    json["witness"] = etagap::name_of(file.witness);
    json["shown_flyable"] = !leaves_speeds_untied(file);
    json["statement"] = statement_of(file);
    if (!file.verification.proved.empty()) {
      json["proved"] = Json::parse(file.verification.proved);
    }
  }
  return json;
}

Json bundle_json(const std::string& name, const CheckedBundle& bundle) {
  Json json = entry("folder", name, bundle.verification);
  json.update(bundle_fields(bundle));
  return json;
}

}  // namespace

ExitCode exit_code(const Findings& findings, bool strict) {
  const bool nothing =
      findings.files.empty() && findings.bundles.empty() && findings.lemmas.empty();
  ExitCode code = nothing ? ExitCode::bad_input : ExitCode::success;
  for (const CheckedFile& file : findings.files) {
    code = worse_of(code, exit_code(file.verification));
  }
  for (const auto& [name, bundle] : findings.bundles) {
    code = worse_of(code, exit_code(bundle.verification));
    if (!bundle.scope.overloads.empty() || (strict && has_reservations(bundle))) {
      code = ExitCode::refuted;
    }
    for (const Established& established : bundle.established) {
      code = worse_of(code, etagap::exit_code(established.verdict));
    }
  }
  for (const auto& [lemma, verification] : findings.lemmas) {
    code = worse_of(code, exit_code(verification));
  }
  return code;
}

std::string version_text() {
  return fmt::format("etagap-verify {} with Z3 {}", ETAGAP_VERSION, z3_version());
}

std::string as_text(const Findings& findings, Engine engine) {
  std::string text = findings.lemmas.empty() ? "" : lemma_table(findings);
  for (const CheckedFile& file : findings.files) {
    text += file_text(file, engine);
  }
  for (const auto& [name, bundle] : findings.bundles) {
    text += bundle_text(name, bundle, engine);
  }
  return text;
}

std::string as_json(const Findings& findings, Engine engine) {
  Json json{{"version", version_text()},
            {"engine", name_of(engine)},
            {"certificates", Json::array()},
            {"bundles", Json::array()},
            {"lemmas", Json::array()}};
  for (const CheckedFile& file : findings.files) {
    json["certificates"].push_back(file_json(file));
  }
  for (const auto& [name, bundle] : findings.bundles) {
    json["bundles"].push_back(bundle_json(name, bundle));
  }
  for (const auto& [lemma, verification] : findings.lemmas) {
    json["lemmas"].push_back(entry("name", lemma.name, verification));
    json["lemmas"].back()["supports"] = lemma.supports;
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace etagap::verifier
