// All that the library asks of threads. With FFNOISE_NO_THREADS it asks nothing.
#pragma once

#include <algorithm>
#include <cstdint>
#include <list>
#include <optional>
#include <utility>
#include <vector>

#ifndef FFNOISE_NO_THREADS
#include <atomic>
// MinGW's "win32" model has no std::thread before GCC 13. Its programs have threads all the same.
#if !defined(__GLIBCXX__) || defined(_GLIBCXX_HAS_GTHREADS)
#define FFNOISE_STARTS_THREADS
#include <future>
#include <thread>
#endif
#endif

namespace ffnoise {

#ifdef FFNOISE_STARTS_THREADS
inline unsigned core_count() { return std::max(std::thread::hardware_concurrency(), 1U); }
#else
inline unsigned core_count() { return 1; }
#endif

/// A value that several threads may use, one at a time. The others wait busily, so keep it short.
template <class Value>
class Guarded {
 public:
  template <class Function>
  auto use(const Function& work) {
#ifndef FFNOISE_NO_THREADS
    const Lock lock(taken_);
#endif
    return work(value_);
  }

 private:
#ifndef FFNOISE_NO_THREADS
  struct Lock {
    explicit Lock(std::atomic_flag& flag) : taken(flag) {
      while (taken.test_and_set(std::memory_order_acquire)) {
#ifdef FFNOISE_STARTS_THREADS
        std::this_thread::yield();
#endif
      }
    }
    ~Lock() { taken.clear(std::memory_order_release); }
    std::atomic_flag& taken;
  };
  std::atomic_flag taken_ = ATOMIC_FLAG_INIT;
#endif
  Value value_{};
};

/// Copies of a value that only one thread may use at a time. They are kept for the next that asks.
template <class Value>
class Pool {
 public:
  explicit Pool(Value original) : original_(std::move(original)) {}

  /// If `work` throws, its copy is dropped.
  template <class Function>
  void lend(const Function& work) const {
    std::list<Value> own;
    idle_.use([&](std::list<Value>& idle) {
      if (!idle.empty()) own.splice(own.end(), idle, idle.begin());
    });
    work(own.empty() ? own.emplace_back(original_) : own.front());
    idle_.use([&](std::list<Value>& idle) { idle.splice(idle.begin(), own); });
  }

 private:
  Value original_;
  mutable Guarded<std::list<Value>> idle_;
};

/// Differs between the threads that are running.
inline const void* thread_mark() {
#ifdef FFNOISE_NO_THREADS
  return nullptr;
#else
  static thread_local const char mark = 0;
  return &mark;
#endif
}

/// Calls `work(first, end)` for about equal parts of 0 to `count`, the last on this thread.
template <class Function>
void in_parallel(std::int64_t count, [[maybe_unused]] unsigned threads, const Function& work) {
#ifdef FFNOISE_STARTS_THREADS
  const std::int64_t parts = std::clamp<std::int64_t>(count, 1, threads);
  std::vector<std::future<void>> others;
  for (std::int64_t i = 1; i < parts; ++i) {
    // With both policies a system that has no thread to give does the work in `get`.
    others.push_back(std::async(std::launch::async | std::launch::deferred, work,
                                count * (i - 1) / parts, count * i / parts));
  }
  work(count * (parts - 1) / parts, count);
  for (std::future<void>& other : others) other.get();
#else
  work(0, count);
#endif
}

/// For items that take unequal times. Calls `work(number of the thread, next)` on up to so many,
/// and `next()` hands out the numbers below `count`, then nothing. The caller's thread is the last
/// of all.
template <class Function>
void in_turns(std::size_t count, std::size_t threads, const Function& work) {
  Guarded<std::size_t> taken;
  const auto next = [&] {
    const std::size_t item = taken.use([](std::size_t& handed_out) { return handed_out++; });
    return item < count ? std::optional(item) : std::nullopt;
  };
  const std::size_t used = std::clamp<std::size_t>(count, 1, threads);
  in_parallel(
      static_cast<std::int64_t>(used), static_cast<unsigned>(used),
      [&](std::int64_t /*first*/, std::int64_t end) {
        try {
          work(threads - used + static_cast<std::size_t>(end) - 1, next);
        } catch (...) {
          taken.use([&](std::size_t& handed_out) { handed_out = count; });  // The others stop too.
          throw;
        }
      });
}

/// The same on each core, with `work(next)`.
template <class Function>
void in_turns(std::size_t count, const Function& work) {
  in_turns(count, core_count(), [&](std::size_t /*thread*/, const auto& next) { work(next); });
}

}  // namespace ffnoise
