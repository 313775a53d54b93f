#pragma once

#include <string>
#include <utility>
#include <vector>

#include "etagap/verifier/bundle/bundle_check.hpp"
#include "etagap/verifier/engines/theorems.hpp"

// What etagap-verify prints, and its exit code.
namespace etagap::verifier {

struct Findings {
  std::vector<CheckedFile> files;
  std::vector<std::pair<std::string, CheckedBundle>> bundles;
  std::vector<std::pair<proofs::Lemma, Verification>> lemmas;
};

/// Success only if something was checked, all of it was accepted, and no bundle shows a violation.
/// With `strict`, none may be accepted with a reservation either.
ExitCode exit_code(const Findings& findings, bool strict);

std::string version_text();
std::string as_text(const Findings& findings, Engine engine);
std::string as_json(const Findings& findings, Engine engine);

}  // namespace etagap::verifier
