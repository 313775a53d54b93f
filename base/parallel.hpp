#pragma once

#include <cstddef>
#include <functional>
#include <thread>

namespace etagap {

/// If it cannot, the std::system_error says so in words.
std::jthread start_thread(const std::function<void()>& work);

/// Calls `work(index)` for each index below `count`, on `jobs` threads (0: one for each core).
/// If any call throws, so does this, with the error of the lowest index: the same for any `jobs`.
/// No thread outlives the call, so none can take a signal while files are being written.
void for_each_index(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work);

}  // namespace etagap
