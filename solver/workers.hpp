#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>

#include "etagap/base/parallel.hpp"

namespace etagap {

/// How long work is run. No result depends on it.
struct Workers {
  /// 0 is one thread for each core.
  unsigned jobs = 0;
  /// Told the stage, and how many of how many items are done, from any of the threads.
  std::function<void(const char*, std::size_t, std::size_t)> progress{};
  const char* stage = "";
};

inline Workers in_stage(const Workers& workers, const char* stage) {
  return {workers.jobs, workers.progress, stage};
}

/// Calls `work(first, end)` for batches of at most `batch` items that cover `count` of them.
template <class Work>
void for_each_batch(std::size_t count, std::size_t batch, const Workers& workers,
                    const Work& work) {
  std::atomic<std::size_t> done = 0;
  for_each_index((count + batch - 1) / batch, workers.jobs, [&](std::size_t index) {
    const std::size_t end = std::min(count, (index + 1) * batch);
    work(index * batch, end);
    if (workers.progress) {
      workers.progress(workers.stage, done += end - index * batch, count);
    }
  });
}

}  // namespace etagap
