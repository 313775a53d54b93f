#include "etagap/cli/system/old_rules.hpp"

#include <fmt/format.h>

#include "etagap/cli/system/revision.hpp"

namespace etagap::cli {
namespace {

namespace fs = std::filesystem;

struct GitName {
  std::string revision;  // empty for the index
  std::optional<std::string> path;
};

/// The colons in HEAD@{10:30} and HEAD^{/fix: this} start no path. ":0:PATH" is ":PATH".
GitName parse_git_name(const std::string& text) {
  int depth = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    depth += (text[index] == '{' ? 1 : 0) - (text[index] == '}' && depth > 0 ? 1 : 0);
    if (text[index] == ':' && depth == 0) {
      return {text.substr(0, index), text.substr(text.starts_with(":0:") ? 3 : index + 1)};
    }
  }
  return {text, std::nullopt};
}

/// No revision is written so.
bool is_plain_path(std::string_view text) {
  return text.starts_with('/') || text.starts_with("./") || text.starts_with("../");
}

/// The repository for a name. As in git, its path starts at the top, or with "./" or "../" in the
/// working folder.
std::optional<Repository> repository_of(const GitName& name, const fs::path& rules) {
  if (name.path && is_plain_path(*name.path)) {
    return repository_for(*name.path, name.revision);
  }
  std::optional<Repository> repository = repository_for(rules, name.revision);
  return repository || !name.path ? repository : repository_for(".", name.revision);
}

/// Or else a change could add a file called origin/main, and be compared with that.
void refuse_if_revision(const std::string& against, const fs::path& rules) {
  const GitName name = parse_git_name(against);
  bool is_revision = false;
  try {
    const std::optional<Repository> repository = repository_of(name, rules);
    is_revision = repository && (name.revision.empty() || repository->find(name.revision));
  } catch (const InputError& error) {
    // Two rule files can be compared without a git that works.
    if (name.path || !against.ends_with(".toml")) {
      throw InputError(fmt::format(
          "--against {} is a file, but may also be a revision ({}); write ./{} for the file",
          in_quotes(against), error.what(), printable(against)));
    }
  }
  if (is_revision) {
    throw InputError(fmt::format(
        "--against {} is both a file and a git revision; write ./{} for the file, or remove it",
        in_quotes(against), printable(against)));
  }
}

OldFile read_from_git(const std::string& against, const fs::path& rules) {
  const GitName name = parse_git_name(against);
  const std::optional<Repository> repository = repository_of(name, rules);
  if (!repository || against.empty()) {
    throw InputError(repository ? "it is empty" : "the file is in no repository");
  }
  const fs::path path = !name.path                  ? rules
                        : is_plain_path(*name.path) ? fs::path(*name.path)
                                                    : repository->top() / *name.path;
  return read_at_revision(*repository, name.revision, path, limits::rule_file_bytes);
}

}  // namespace

RuleFile read_old_rules(const std::string& against, const fs::path& path) {
  std::error_code ignored;
  if (fs::exists(against, ignored) && !fs::is_directory(against, ignored)) {
    if (!is_plain_path(against)) {
      refuse_if_revision(against, path);
    }
    return read_rule_file(against);
  }
  OldFile file =
      with_place(fmt::format("--against {} is neither a file nor a git revision that holds {}",
                             in_quotes(against), printable(path.filename().string())),
                 [&] { return read_from_git(against, path); });
  const std::string found_at = ":./" + file.path.lexically_relative(fs::current_path()).string();
  return parse_rule_file(std::move(file.bytes),
                         against + (parse_git_name(against).path ? "" : found_at));
}

}  // namespace etagap::cli
