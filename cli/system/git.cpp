#include "etagap/cli/system/git.hpp"

#include <fmt/format.h>

#include "etagap/base/input_error.hpp"
#include "etagap/base/text.hpp"

namespace etagap::cli {
namespace {

/// Only a refusal is the user's to mend. A git that died has decided nothing.
ProcessResult run_git(std::vector<std::string> arguments, Environment environment) {
  arguments.insert(arguments.begin(), "git");
  environment["LC_ALL"] = "C";  // some of its messages are read here
  ProcessResult result = run_process(arguments, environment);
  const std::string errors = lower_case(result.errors);
  if (result.exit_code < 0 || errors.find("out of memory") != std::string::npos ||
      errors.find("cannot allocate memory") != std::string::npos) {
    throw std::runtime_error("git did not finish: " + printable(trim(result.errors)));
  }
  return result;
}

[[noreturn]] void refuse_as_git(const ProcessResult& result) {
  throw InputError("git: " + printable(trim(result.errors)));
}

std::string without_line_end(std::string line) {
  if (line.ends_with('\n')) {
    line.pop_back();
  }
  return line;
}

/// Each record is "MODE ...\tPATH", with the object in the field `object_field`.
GitListing parse_listing(std::string_view output, std::size_t object_field) {
  GitListing listing;
  for (const std::string_view record : split(output, '\0')) {
    if (const std::size_t tab = record.find('\t'); tab != std::string_view::npos) {
      const std::vector<std::string_view> fields = split(record.substr(0, tab), ' ');
      using enum GitEntry::Kind;
      const GitEntry::Kind kind = fields[0] == "120000"   ? link
                                  : fields[0] == "160000" ? submodule
                                                          : file;
      listing[std::string(record.substr(tab + 1))] = {kind, std::string(fields.at(object_field))};
    }
  }
  return listing;
}

}  // namespace

std::optional<Repository> Repository::from_environment() {
  if (!is_in_environment("GIT_DIR") && !is_in_environment("GIT_WORK_TREE")) {
    return std::nullopt;
  }
  const ProcessResult top = run_git({"rev-parse", "--show-toplevel"}, {});
  const ProcessResult folder = run_git({"rev-parse", "--absolute-git-dir"}, {});
  if (top.exit_code != 0 || folder.exit_code != 0) {
    return std::nullopt;
  }
  Repository repository(without_line_end(top.output));
  repository.named_folder_ = without_line_end(folder.output);
  return repository;
}

std::string Repository::git_folder() const {
  return without_line_end(ask({"rev-parse", "--absolute-git-dir"}));
}

std::optional<std::string> Repository::find(const std::string& revision) const {
  const ProcessResult result = run(
      {"-c", "core.warnAmbiguousRefs=true", "rev-parse", "--verify", "--end-of-options", revision});
  if (result.errors.find("is ambiguous") != std::string::npos) {
    throw InputError(
        fmt::format("{} names two things in git; give the whole name, as in refs/heads/main",
                    in_quotes(revision)));
  }
  if (result.exit_code != 0) {
    static_cast<void>(git_folder());  // throws if it is the repository that git refuses
    return std::nullopt;
  }
  return without_line_end(result.output);
}

GitListing Repository::list_tree(const std::string& object) const {
  return parse_listing(ask({"ls-tree", "-r", "-z", "--full-tree", "--end-of-options", object}), 2);
}

GitListing Repository::list_index() const {
  if (!ask({"ls-files", "--unmerged"}).empty()) {
    throw InputError("git's index has unmerged files");
  }
  return parse_listing(ask({"ls-files", "--stage", "-z"}), 1);
}

std::string Repository::read(const GitEntry& entry, std::size_t most_bytes) const {
  if (std::stoull(ask({"cat-file", "-s", entry.object})) > most_bytes) {
    throw InputError(fmt::format("the file is past the limit of {} MiB", most_bytes >> 20));
  }
  return ask({"cat-file", "blob", entry.object});
}

ProcessResult Repository::run(const std::vector<std::string>& arguments) const {
  std::vector<std::string> command{"-C", top_.string()};
  command.insert(command.end(), arguments.begin(), arguments.end());
  if (named_folder_) {
    return run_git(command, {{"GIT_DIR", named_folder_}, {"GIT_WORK_TREE", top_.string()}});
  }
  // A hook inherits these, and they mean another repository, or this one from another folder.
  Environment environment;
  for (const char* name : {"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY",
                           "GIT_GRAFT_FILE", "GIT_SHALLOW_FILE"}) {
    environment[name] = std::nullopt;
  }
  return run_git(command, environment);
}

std::string Repository::ask(const std::vector<std::string>& arguments) const {
  ProcessResult result = run(arguments);
  if (result.exit_code != 0) {
    refuse_as_git(result);
  }
  return std::move(result.output);
}

}  // namespace etagap::cli
