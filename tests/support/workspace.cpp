#include "workspace.hpp"

#include <cstdlib>

#include "etagap/base/files.hpp"
#include "problems.hpp"

namespace etagap::testing {

namespace fs = std::filesystem;

std::string read_text(const fs::path& path) { return read_file(path, limits::schedule_bytes); }

std::string edited(std::string text, const std::string& from, const std::string& to) {
  const std::size_t found = text.find(from);
  if (found == std::string::npos) {
    throw std::logic_error("nothing to edit: " + from);
  }
  return text.replace(found, from.size(), to);
}

std::string program(const std::string& name) { return ETAGAP_PROGRAM_DIR "/" + name; }

Workspace::Workspace() {
  std::string pattern = (fs::temp_directory_path() / "etagap-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  root_ = pattern;
  fs::copy(source_file("examples"), root_);
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Workspace::write(const std::string& name, const std::string& content) const {
  write_files({{root_ / name, content, true}});
}

std::map<std::string, std::string> Workspace::tree(const std::string& folder) const {
  std::map<std::string, std::string> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root_ / folder)) {
    if (entry.is_regular_file()) {
      files[entry.path().lexically_relative(root_ / folder).string()] = read_text(entry.path());
    }
  }
  return files;
}

cli::ProcessResult Workspace::run(const std::string& command) const {
  return cli::run_process({"bash", "-c", R"(cd "$0" && PATH="$1:$PATH" && eval "$2")",
                           root_.string(), ETAGAP_PROGRAM_DIR, command});
}

}  // namespace etagap::testing
