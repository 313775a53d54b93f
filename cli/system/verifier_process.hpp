#pragma once

#include <optional>
#include <string>

#include "etagap/solver/checker.hpp"

namespace etagap::cli {

struct VerifierSettings {
  std::optional<std::string> program;  // by default, the etagap-verify beside this program
  std::string engine = "both";
  unsigned jobs = 0;
  bool export_obligations = false;
};

/// Has the separate program etagap-verify check some certificates. One counts as accepted only if
/// that program says so and names the digest of its very bytes.
CheckerReport run_verifier(const std::vector<OutputFile>& certificates,
                           const VerifierSettings& settings);

}  // namespace etagap::cli
