#pragma once

#include <string>
#include <vector>

namespace etagap::cli {

struct ProcessResult {
  int exit_code = -1;  // -1 if a signal ended it
  std::string output, errors;
};

/// Runs a program with these arguments and no shell. An InputError if it cannot be started.
ProcessResult run_process(std::vector<std::string> arguments);

}  // namespace etagap::cli
