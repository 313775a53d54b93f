#pragma once

#include <algorithm>
#include <array>
#include <csignal>

namespace etagap {

/// Holds back Ctrl-C and its like until the end of a scope, so that its clean-up always runs.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : signals) {
      sigaddset(&held, signal);
    }
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

  /// Whether one has arrived that will end the program, so that long work should stop.
  static bool any_waiting() {
    sigset_t waiting;
    sigpending(&waiting);
    return std::ranges::any_of(signals, [&](int signal) {
      struct sigaction action {};
      sigaction(signal, nullptr, &action);
      return sigismember(&waiting, signal) == 1 && action.sa_handler != SIG_IGN;
    });
  }

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  sigset_t before_{};
};

}  // namespace etagap
