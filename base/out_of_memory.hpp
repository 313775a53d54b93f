#pragma once

// What etagap's own programs do when an allocation fails. Without program/allocator.cpp, as in a
// library user's program, nothing calls this, and an allocation fails as it always does.
namespace etagap {

/// Ends the program with exit 3 and a message, at once or at the end of a DeferredExit.
void allocation_failed() noexcept;

/// Ends the program with exit 3 and `cause`. It allocates nothing, and any thread may call it.
[[noreturn]] void exit_undecided(const char* cause) noexcept;

/// Within its scope this thread sees a failed allocation as an error, so that its clean-up runs.
class DeferredExit {
 public:
  DeferredExit();
  DeferredExit(const DeferredExit&) = delete;
  DeferredExit& operator=(const DeferredExit&) = delete;
  ~DeferredExit();
};

}  // namespace etagap
