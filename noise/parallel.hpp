#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <future>
#include <optional>
#include <thread>
#include <vector>

namespace ffnoise {

inline unsigned core_count() { return std::max(std::thread::hardware_concurrency(), 1U); }

/// Calls `work(first, end)` for about equal parts of 0 to `count`, the last on this thread.
template <class Function>
void in_parallel(std::int64_t count, unsigned threads, const Function& work) {
  const std::int64_t parts = std::clamp<std::int64_t>(count, 1, threads);
  std::vector<std::future<void>> others;
  for (std::int64_t i = 1; i < parts; ++i) {
    // With both policies a system that has no thread to give does the work in `get`.
    others.push_back(std::async(std::launch::async | std::launch::deferred, work,
                                count * (i - 1) / parts, count * i / parts));
  }
  work(count * (parts - 1) / parts, count);
  for (std::future<void>& other : others) other.get();
}

/// For items that take unequal times. Calls `work(next)` on each core, and `next()` hands out the
/// numbers below `count`, then nothing.
template <class Function>
void in_turns(std::size_t count, const Function& work) {
  std::atomic<std::size_t> taken{0};
  const auto next = [&] {
    const std::size_t item = taken++;
    return item < count ? std::optional(item) : std::nullopt;
  };
  in_parallel(static_cast<std::int64_t>(count), core_count(),
              [&](std::int64_t /*first*/, std::int64_t /*end*/) { work(next); });
}

}  // namespace ffnoise
