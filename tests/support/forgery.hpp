#pragma once

#include "etagap/base/sha256.hpp"
#include "etagap/traffic/bundle.hpp"
#include "problems.hpp"
#include "workspace.hpp"

// Bundles that someone has edited with care.
namespace etagap::testing {

inline void copy_sample(const Workspace& workspace, const std::string& sample,
                        const std::string& name) {
  std::filesystem::copy(source_file("tests/data/" + sample), workspace / name,
                        std::filesystem::copy_options::recursive);
}

/// Makes the manifest and the report of the bundle b match the files that it still has.
inline void reseal(const Workspace& workspace) {
  bundle::Manifest manifest = bundle::parse_manifest(workspace.read("b/manifest.json"), "manifest");
  std::erase_if(manifest.files,
                [&](const auto& file) { return !workspace.has("b/" + file.first); });
  for (auto& [file, digest] : manifest.files) {
    digest = sha256(workspace.read("b/" + file));
  }
  workspace.write("b/index.html", bundle::seal(bundle::evidence_digest(manifest)));
  manifest.files["index.html"] = sha256(workspace.read("b/index.html"));
  workspace.write("b/manifest.json", bundle::write_manifest(manifest));
}

/// Edits a file of the bundle b, and reseals it.
inline void forge(const Workspace& workspace, const std::string& path, const std::string& from,
                  const std::string& to) {
  workspace.write("b/" + path, edited(workspace.read("b/" + path), from, to));
  reseal(workspace);
}

}  // namespace etagap::testing
