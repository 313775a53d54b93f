#pragma once

#include <chrono>
#include <stdexcept>
#include <string>
#include <string_view>

namespace etagap::verifier {

/// The program crashed, took too long, or said something that is no answer.
class NoAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The path of etagap-coq: `wanted` if given, else the one beside this program or on the PATH.
/// If there is none, an InputError says how to build it.
std::string find_coq_program(const std::string& wanted);

/// Sends `bytes` to `program --serve`, and returns its line of answer. The process is kept for this
/// thread's next certificate, since starting it costs more than most checks.
std::string ask_coq_program(const std::string& program, std::string_view bytes,
                            std::chrono::milliseconds timeout);

}  // namespace etagap::verifier
