#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "etagap/certs/wording.hpp"
#include "etagap/verifier/bundle/audit_check.hpp"
#include "etagap/verifier/bundle/expectations.hpp"

namespace etagap::verifier {

struct CheckedBundle {
  /// Accepted if the bundle is whole and its certificates valid, even if they refute a claim.
  Verification verification;
  int version = 0;  // of its format; 0 if its manifest could not be read
  std::optional<Method> audit;
  std::string digest, manifest_digest;
  std::size_t claims_in_rules = 0;
  std::vector<Established> established;
  AuditScope scope;  // of an audit
  std::vector<CheckedFile> certificates;
  Allowances allowed;
};

/// Whether a folder is, or once was, a bundle and not just a folder of certificates.
bool looks_like_bundle(const std::filesystem::path& folder);

/// Trusts nothing in the manifest: what must be there is derived from the bundled rule file and
/// schedule. An expected rule file or schedule must be the bundled one.
CheckedBundle check_bundle(const std::filesystem::path& folder, const VerifyOptions& options,
                           const Expectations& expected, unsigned jobs, bool export_obligations);

}  // namespace etagap::verifier
