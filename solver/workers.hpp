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
  /// Told how many of how many items are done, from any of the threads.
  std::function<void(std::size_t, std::size_t)> progress;
};

/// Calls `work(first, end)` for batches of at most `batch` items that cover `count` of them.
template <class Work>
void for_each_batch(std::size_t count, std::size_t batch, const Workers& workers,
                    const Work& work) {
  std::atomic<std::size_t> done = 0;
  for_each_index((count + batch - 1) / batch, workers.jobs, [&](std::size_t index) {
    const std::size_t end = std::min(count, (index + 1) * batch);
    work(index * batch, end);
    if (workers.progress) {
      workers.progress(done += end - index * batch, count);
    }
  });
}

}  // namespace etagap
