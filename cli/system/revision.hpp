#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "etagap/cli/system/git.hpp"

// A path as it was at a git revision. Any link or submodule on it may have led elsewhere then, so
// the path is followed in that revision, step by step, and never through today's files.
namespace etagap::cli {

/// The repository in which `revision` is meant, for the file at `path`: that of the working folder
/// if the path leads through it, else the first on the path. A repository that lies in that one
/// takes its place, unless it is a submodule.
std::optional<Repository> repository_for(const std::filesystem::path& path,
                                         const std::string& revision);

struct OldFile {
  std::filesystem::path path;  // where the links led
  std::string bytes;
};

/// An empty `revision` is the index. An InputError if the file is not wholly in git's keeping.
OldFile read_at_revision(const Repository& repository, const std::string& revision,
                         const std::filesystem::path& path, std::size_t most_bytes);

}  // namespace etagap::cli
