#pragma once

#include <chrono>
#include <mutex>

#include "etagap/solver/workers.hpp"

namespace etagap::cli {

/// A bar on standard error, shown only on a terminal and only once work has taken a while.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Valid while the bar lives.
  Workers workers(unsigned jobs);

 private:
  void draw(const char* stage, std::size_t done, std::size_t count);

  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_draw_;
  bool drawn_ = false;
};

}  // namespace etagap::cli
