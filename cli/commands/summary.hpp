#pragma once

#include <string_view>

#include "etagap/cli/commands/arguments.hpp"

namespace etagap::cli {

/// Prints a command's text or JSON: on standard error if a file was asked for on standard output.
void print_summary(const Arguments& arguments, std::string_view text);

}  // namespace etagap::cli
