#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etagap/certs/rule_file.hpp"
#include "etagap/certs/support/files.hpp"
#include "etagap/verifier/verify.hpp"

namespace etagap::verifier {

/// What came of checking one certificate file.
struct CheckedFile {
  std::string name, sha256;
  Verification verification;
  Problem problem;  // these two mean something only if it was accepted
  Claim claim;
  std::size_t obligation_count = 0;
  std::vector<OutputFile> obligations;  // SMT-LIB scripts, if asked for
};

/// A file that does not parse is rejected. So is one about other numbers than those of `rules`.
CheckedFile check_file(std::string name, std::string bytes, const VerifyOptions& options,
                       const RuleFile* rules, bool export_obligations);

}  // namespace etagap::verifier
