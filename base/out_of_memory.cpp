#include "etagap/base/out_of_memory.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>

#include "etagap/base/exit_code.hpp"

namespace etagap {
namespace {

thread_local int open_deferrals = 0;
thread_local bool memory_ran_out = false;

}  // namespace

void allocation_failed() noexcept {
  memory_ran_out = true;
  if (open_deferrals == 0) {
    exit_undecided("out of memory");
  }
}

void exit_undecided(const char* cause) noexcept {
  static std::atomic_flag is_ending;
  while (is_ending.test_and_set()) {
    pause();  // another thread is writing its message
  }
  for (const char* text :
       {static_cast<const char*>(program_invocation_short_name),
        ": undecided, because it failed: ", memory_ran_out ? "out of memory" : cause, "\n"}) {
    if (write(STDERR_FILENO, text, std::strlen(text)) < 0) {
      break;
    }
  }
  _exit(static_cast<int>(ExitCode::undecided));
}

DeferredExit::DeferredExit() { ++open_deferrals; }

DeferredExit::~DeferredExit() {
  if (--open_deferrals == 0 && memory_ran_out) {
    allocation_failed();
  }
}

}  // namespace etagap
