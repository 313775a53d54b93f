#include "etagap/base/exit_code.hpp"

#include <cstdio>
#include <iostream>

#include "etagap/base/input_error.hpp"

namespace etagap {

int run_program(std::string_view name, const std::function<ExitCode()>& body) noexcept {
  ExitCode code = ExitCode::undecided;
  try {
    const ExitCode result = body();
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw InputError("cannot write the output");
    }
    code = result;
  } catch (const InputError& error) {
    std::cerr << name << ": " << error.what() << '\n';
    code = ExitCode::bad_input;
  } catch (const std::exception& error) {
    std::cerr << name << ": undecided, because it failed: " << error.what() << '\n';
  } catch (...) {  // Z3's own errors have no base class
    std::cerr << name << ": undecided, because it failed\n";
  }
  return static_cast<int>(code);
}

}  // namespace etagap
