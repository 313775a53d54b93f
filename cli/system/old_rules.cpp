#include "etagap/cli/system/old_rules.hpp"

#include <fmt/format.h>

#include "etagap/certs/support/text.hpp"
#include "etagap/cli/system/process.hpp"

namespace etagap::cli {

RuleFile read_old_rules(const std::string& against, const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::exists(against, ignored) && !fs::is_directory(against, ignored)) {
    return read_rule_file(against);
  }
  const fs::path real = fs::canonical(path, ignored);
  const bool names_file = against.find(':') != std::string::npos;
  const std::string object = names_file ? against : against + ":./" + real.filename().string();
  const std::string neither =
      fmt::format("--against {} is neither a file nor a git revision that holds {}",
                  in_quotes(against), printable(path.filename().string()));
  const auto git = [&](const char* what) {
    ProcessResult result = with_place(neither, [&] {
      return run_process(
          {"git", "-C", real.parent_path().string(), "cat-file", what, "--end-of-options", object});
    });
    if (result.exit_code != 0 || against.empty()) {
      throw InputError(fmt::format("{} (git: {})", neither, printable(trim(result.errors))));
    }
    return std::move(result.output);
  };
  if (parse_number(trim(git("-s"))) > limits::rule_file_bytes) {
    throw InputError(printable(object) + ": the file is past the limit of 1 MiB");
  }
  return parse_rule_file(git("blob"), object);
}

}  // namespace etagap::cli
