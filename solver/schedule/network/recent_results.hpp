#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace etagap {

/// Keeps the results of a pure function that were last asked for, so that a long day takes no more
/// memory than a short one. Any thread may ask.
template <class Key, class Value>
class RecentResults {
 public:
  /// It keeps from `count` to twice as many.
  explicit RecentResults(std::size_t count) : count_(count) {}

  template <class Compute>
  Value get(const Key& key, const Compute& compute) {
    if (std::optional<Value> known = find(key)) {
      return *std::move(known);
    }
    Value value = compute();
    put(key, value);
    return value;
  }

  void put(const Key& key, const Value& value) {
    const std::scoped_lock lock(mutex_);
    if (newer_.size() >= count_) {
      older_ = std::move(newer_);
      newer_.clear();
    }
    newer_.insert_or_assign(key, value);
  }

 private:
  std::optional<Value> find(const Key& key) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = newer_.find(key); found != newer_.end()) {
      return found->second;
    }
    auto node = older_.extract(key);
    return node ? std::optional(newer_.insert(std::move(node)).position->second) : std::nullopt;
  }

  std::size_t count_;
  std::mutex mutex_;
  std::map<Key, Value> newer_, older_;
};

}  // namespace etagap
