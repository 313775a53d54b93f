// Linked into etagap's programs, never into a library: no failed allocation goes unnoticed.
//
// Left to themselves, GMP aborts, Z3 crashes, and pugixml and the streams drop text and carry on.
// All of them get their memory from these three functions, so one check here covers them all.

#include <dlfcn.h>

#include <cstddef>
#include <exception>

#include "etagap/base/out_of_memory.hpp"

namespace {

/// An exception can meet code that must not throw, as when a destructor gets no memory.
[[noreturn]] void end_undecided() noexcept {
  try {
    if (const std::exception_ptr error = std::current_exception()) {
      std::rethrow_exception(error);
    }
  } catch (const std::exception& error) {
    etagap::exit_undecided(error.what());
  } catch (...) {
    etagap::exit_undecided("an unknown error");
  }
  etagap::exit_undecided("an internal error");
}

[[maybe_unused]] const std::terminate_handler default_terminate = std::set_terminate(end_undecided);

}  // namespace

// A sanitizer has an allocator of its own, which reports a failure itself.
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || \
    __has_feature(memory_sanitizer)
#define ETAGAP_SANITIZED
#endif
#endif
#if !defined(ETAGAP_SANITIZED) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

namespace {

template <class... Parameters>
auto next_definition(const char* name) {
  return reinterpret_cast<void* (*)(Parameters...)>(dlsym(RTLD_NEXT, name));
}

void* checked(void* block, bool is_needed) {
  if (block == nullptr && is_needed) {
    etagap::allocation_failed();
  }
  return block;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
extern "C" void* malloc(std::size_t size) noexcept {
  static const auto next = next_definition<std::size_t>("malloc");
  return checked(next(size), size > 0);
}

extern "C" void* calloc(std::size_t count, std::size_t size) noexcept {
  static const auto next = next_definition<std::size_t, std::size_t>("calloc");
  return checked(next(count, size), count > 0 && size > 0);
}

extern "C" void* realloc(void* block, std::size_t size) noexcept {
  static const auto next = next_definition<void*, std::size_t>("realloc");
  return checked(next(block, size), size > 0);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

#endif
