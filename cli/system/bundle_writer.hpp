#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "etagap/input/rule_file.hpp"
#include "etagap/solver/checker.hpp"
#include "etagap/traffic/bundle.hpp"

namespace etagap::cli {

/// Files to write, and files of an earlier bundle to remove first.
struct Delivery {
  std::vector<OutputFile> files;
  std::vector<std::filesystem::path> stale;
};

/// Completes the evidence with the rule file, the obligations, a report and the manifest.
/// The old manifest and report go first and the new ones come last, so that a folder caught in
/// between does not look whole. A file in the way that no earlier bundle lists, unchanged, is an
/// InputError: it is the user's.
Delivery deliver_bundle(const std::filesystem::path& folder, const RuleFile& rules, Evidence parts,
                        bundle::Manifest manifest,
                        const std::function<std::string(const bundle::Manifest&)>& report);

}  // namespace etagap::cli
