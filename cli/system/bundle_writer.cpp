#include "etagap/cli/system/bundle_writer.hpp"

#include <algorithm>

#include "etagap/base/sha256.hpp"

namespace etagap::cli {
namespace {

namespace fs = std::filesystem;

std::string digest_of(const fs::path& path) {
  std::error_code ignored;
  const bool is_plain = fs::is_regular_file(fs::symlink_status(path, ignored));
  return is_plain ? sha256(read_file(path, limits::bundle_file_bytes)) : "";
}

/// The files that an earlier run wrote and nobody has changed since, manifest and report first.
std::vector<fs::path> own_files(const fs::path& folder) {
  const fs::path manifest = folder / bundle::manifest_file;
  if (std::error_code ignored; !fs::is_regular_file(manifest, ignored)) {
    return {};
  }
  const bundle::Digests listed = with_place("--out replaces only its own bundles", [&] {
    return bundle::parse_manifest(read_file(manifest, limits::bundle_file_bytes), manifest.string())
        .files;
  });
  std::vector<fs::path> own{manifest};
  for (const auto& [path, digest] : listed) {
    if (!digest.empty() && digest_of(folder / path) == digest) {
      own.insert(path == bundle::report_file ? own.begin() + 1 : own.end(), folder / path);
    }
  }
  return own;
}

}  // namespace

Delivery deliver_bundle(const fs::path& folder, const RuleFile& rules, Evidence parts,
                        bundle::Manifest manifest,
                        const std::function<std::string(const bundle::Manifest&)>& report) {
  std::vector<OutputFile> evidence = std::move(parts.files);
  evidence.push_back({bundle::rules_file, rules.bytes});
  for (const OutputFile& obligation : parts.checker.obligations) {
    evidence.push_back({bundle::obligation_folder / obligation.path, obligation.content});
  }
  manifest.solver_version = "etagap " ETAGAP_VERSION;
  manifest.verifier_version = parts.checker.version;
  manifest.engine = parts.checker.engine;
  for (const OutputFile& file : evidence) {
    manifest.files[file.path.string()] = sha256(file.content);
  }
  evidence.push_back({bundle::report_file, bundle::seal(report(manifest))});
  manifest.files[bundle::report_file] = sha256(evidence.back().content);
  evidence.push_back({bundle::manifest_file, bundle::write_manifest(manifest)});

  Delivery delivery{std::move(evidence), own_files(folder)};
  std::vector<fs::path> own = delivery.stale;
  std::ranges::sort(own);
  for (OutputFile& file : delivery.files) {
    file.path = folder / file.path;
    file.makes_folders = true;
    std::error_code ignored;
    // The same bytes may stay: that is how a run that was killed halfway is finished.
    if (fs::exists(fs::symlink_status(file.path, ignored)) &&
        !std::ranges::binary_search(own, file.path) &&
        digest_of(file.path) != sha256(file.content)) {
      throw InputError(printable(file.path.string()) +
                       ": --out did not write this file, or it was changed since; move it or "
                       "choose another folder");
    }
  }
  return delivery;
}

}  // namespace etagap::cli
