#include "etagap/cli/system/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

namespace etagap::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), next_draw_(std::chrono::steady_clock::now() + 200ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_) {
    std::cerr << "\r\x1b[K";
  }
}

Workers ProgressBar::workers(unsigned jobs) {
  if (isatty(STDERR_FILENO) == 0) {
    return {jobs, {}};
  }
  return {jobs, [this](std::size_t done, std::size_t count) { draw(done, count); }};
}

void ProgressBar::draw(std::size_t done, std::size_t count) {
  constexpr std::size_t width = 30;
  const std::scoped_lock lock(mutex_);
  if (const auto now = std::chrono::steady_clock::now(); now >= next_draw_) {
    next_draw_ = now + 100ms;
    drawn_ = true;
    std::cerr << fmt::format("\r{} [{:<{}}] {:3} %", label_, std::string(width * done / count, '#'),
                             width, 100 * done / count);
  }
}

}  // namespace etagap::cli
