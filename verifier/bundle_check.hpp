#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "etagap/certs/verdict.hpp"
#include "etagap/verifier/file_check.hpp"

namespace etagap::verifier {

/// What the certificates of a bundle establish about one claim, or one pair of flights.
struct Established {
  std::string subject;
  Verdict verdict = Verdict::undecided;
  Rational gap;
};

struct CheckedBundle {
  /// Accepted if the bundle is whole and its certificates valid, even if they refute a claim.
  Verification verification;
  std::optional<Method> audit;
  std::string digest;
  std::vector<Established> established;
  std::vector<CheckedFile> certificates;
};

/// Whether a folder is, or once was, a bundle and not just a folder of certificates.
bool looks_like_bundle(const std::filesystem::path& folder);

/// Trusts nothing in the manifest: what must be there is derived from the bundled rule file and
/// schedule. With `rules`, the bundled rule file must be that one.
CheckedBundle check_bundle(const std::filesystem::path& folder, const VerifyOptions& options,
                           const RuleFile* rules, unsigned jobs, bool export_obligations);

}  // namespace etagap::verifier
