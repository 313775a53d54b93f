#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "etagap/cli/system/process.hpp"

namespace etagap::testing {

std::string read_text(const std::filesystem::path& path);

/// `text` with the first `from` made `to`. Throws if there is none, so that no edit is idle.
std::string edited(std::string text, const std::string& from, const std::string& to);

/// The path of a built program.
std::string program(const std::string& name);

/// A temporary folder, in which the programs are run as a user would run them.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  [[nodiscard]] std::filesystem::path operator/(const std::string& name) const {
    return root_ / name;
  }
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const { return read_text(root_ / name); }
  [[nodiscard]] bool has(const std::string& name) const {
    return std::filesystem::exists(root_ / name);
  }

  /// Every file below a folder, by its path within it.
  [[nodiscard]] std::map<std::string, std::string> tree(const std::string& folder) const;

  /// Runs a shell command here, with the built programs first on the PATH. The examples are in
  /// the folder, by their own names.
  [[nodiscard]] cli::ProcessResult run(const std::string& command) const;

 private:
  std::filesystem::path root_;
};

}  // namespace etagap::testing
