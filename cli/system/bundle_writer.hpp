#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "etagap/cli/system/verifier_process.hpp"
#include "etagap/input/bundle.hpp"

namespace etagap::cli {

/// Files to write, and files of an earlier bundle to remove first.
struct Delivery {
  std::vector<OutputFile> files;
  std::vector<std::filesystem::path> stale;
};

/// What a bundle is made from. Paths are within the bundle.
struct Evidence {
  const RuleFile& rules;
  std::optional<Method> audit;
  std::string engine;
  const VerifierReport& verifier;
  std::vector<OutputFile> files;  // certificates, and an audit's schedule and pairs
  ColumnChoices columns = {};
};

/// Completes the evidence with the rule file, the obligations, a report and a manifest.
/// The old manifest and report go first and the new ones come last, so that a folder caught in
/// between does not look whole. A file in the way that no earlier bundle lists, unchanged, is an
/// InputError: it is the user's.
Delivery deliver_bundle(const std::filesystem::path& folder, Evidence parts,
                        const std::function<std::string(const bundle::Manifest&)>& report);

}  // namespace etagap::cli
