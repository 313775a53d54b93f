#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace etagap::cli {

struct ProcessResult {
  int exit_code = -1;  // -1 if a signal ended it
  std::string output, errors;
};

/// Variables to set for a program, or to take away from it.
using Environment = std::map<std::string, std::optional<std::string>, std::less<>>;

bool is_in_environment(std::string_view name);

/// Runs a program with these arguments and no shell. An InputError if there is no such program.
ProcessResult run_process(const std::vector<std::string>& arguments,
                          const Environment& changes = {});

}  // namespace etagap::cli
