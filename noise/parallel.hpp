#pragma once

#include <algorithm>
#include <cstdint>
#include <future>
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

}  // namespace ffnoise
