#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "etagap/cli/system/process.hpp"

namespace etagap::cli {

struct GitEntry {
  enum class Kind { file, link, submodule };
  Kind kind = Kind::file;
  std::string object;
};

/// All that one revision holds, by its path from the top. Folders are implied.
using GitListing = std::map<std::string, GitEntry>;

/// A git repository and its work tree. What git refuses is an InputError in git's own words.
class Repository {
 public:
  /// The one whose `.git` is in `top`, whatever the environment says.
  explicit Repository(std::filesystem::path top) : top_(std::move(top)) {}

  /// The one that GIT_DIR and GIT_WORK_TREE name, if any.
  static std::optional<Repository> from_environment();

  [[nodiscard]] const std::filesystem::path& top() const { return top_; }
  [[nodiscard]] std::string git_folder() const;

  /// Nothing if there is no such revision. A name that two refs share is an InputError.
  [[nodiscard]] std::optional<std::string> find(const std::string& revision) const;

  [[nodiscard]] GitListing list_tree(const std::string& object) const;
  [[nodiscard]] GitListing list_index() const;

  /// A file's bytes, or a link's target.
  [[nodiscard]] std::string read(const GitEntry& entry, std::size_t most_bytes) const;

 private:
  [[nodiscard]] ProcessResult run(const std::vector<std::string>& arguments) const;
  [[nodiscard]] std::string ask(const std::vector<std::string>& arguments) const;

  std::filesystem::path top_;  // a path without links
  std::optional<std::string> named_folder_;
};

}  // namespace etagap::cli
