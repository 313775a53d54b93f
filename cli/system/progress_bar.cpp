#include "etagap/cli/system/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

namespace etagap::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar() : next_draw_(std::chrono::steady_clock::now() + 200ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_) {
    std::cerr << "\r\x1b[K";
  }
}

Workers ProgressBar::workers(unsigned jobs) {
  if (isatty(STDERR_FILENO) == 0) {
    return {jobs, {}};
  }
  return {jobs, std::bind_front(&ProgressBar::draw, this)};
}

void ProgressBar::draw(const char* stage, std::size_t done, std::size_t count) {
  constexpr std::size_t width = 30;
  const std::scoped_lock lock(mutex_);
  if (const auto now = std::chrono::steady_clock::now(); now >= next_draw_) {
    next_draw_ = now + 100ms;
    drawn_ = true;
    std::cerr << fmt::format("\r{} [{:<{}}] {:3} %\x1b[K", stage,
                             std::string(width * done / count, '#'), width, 100 * done / count);
  }
}

}  // namespace etagap::cli
