#pragma once

#include <functional>
#include <string_view>

namespace etagap {

enum class ExitCode { success = 0, refuted = 1, bad_input = 2, undecided = 3 };

/// A refutation outranks an open question, and both outrank success.
constexpr ExitCode worse_of(ExitCode one, ExitCode other) {
  return one == ExitCode::success || other == ExitCode::refuted ? other : one;
}

/// Runs a program's body. An InputError becomes exit 2 with its message; any other failure,
/// or output that could not be written, never becomes success.
int run_program(std::string_view name, const std::function<ExitCode()>& body) noexcept;

}  // namespace etagap
