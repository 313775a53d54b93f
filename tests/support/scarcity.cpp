// For LD_PRELOAD: makes the allocation numbered FAIL_ALLOCATION, or the thread numbered
// FAIL_THREAD, fail. With FAIL_FOR_GOOD, so does each one after it. Both count from 1.

#include <dlfcn.h>
#include <pthread.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>

namespace {

const char* setting(const char* name) {
  return std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing changes the environment
}

class Countdown {
 public:
  explicit Countdown(const char* number)
      : at_(number == nullptr ? 0 : std::strtol(number, nullptr, 10)),
        for_good_(setting("FAIL_FOR_GOOD") != nullptr) {}

  bool fails() {
    const long number = ++count_;
    return at_ > 0 && (number == at_ || (for_good_ && number > at_));
  }

 private:
  long at_;
  bool for_good_;
  std::atomic<long> count_ = 0;
};

template <class... Parameters>
void* allocate(void* next, Parameters... parameters) {
  return reinterpret_cast<void* (*)(Parameters...)>(next)(parameters...);
}

bool allocation_fails() {
  static Countdown allocations(setting("FAIL_ALLOCATION"));
  const bool fails = allocations.fails();
  errno = fails ? ENOMEM : errno;
  return fails;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
extern "C" void* malloc(std::size_t size) noexcept {
  static void* const next = dlsym(RTLD_NEXT, "malloc");
  return allocation_fails() ? nullptr : allocate(next, size);
}

extern "C" void* realloc(void* block, std::size_t size) noexcept {
  static void* const next = dlsym(RTLD_NEXT, "realloc");
  return allocation_fails() ? nullptr : allocate(next, block, size);
}

extern "C" int pthread_create(pthread_t* thread, const pthread_attr_t* attributes,
                              void* (*start)(void*), void* argument) noexcept {
  static Countdown threads(setting("FAIL_THREAD"));
  static const auto next =
      reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
  return threads.fails() ? EAGAIN : next(thread, attributes, start, argument);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
