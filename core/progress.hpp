// How long work says how far it has got.
#pragma once

#include <functional>

namespace ffnoise {

/// Told the share that is done, on the thread that asked for the work. It may throw to stop that.
using Progress = std::function<void(double done)>;

inline void report(const Progress& progress, double done) {
  if (progress) progress(done);
}

/// For a stage that takes the whole from one share to another.
inline Progress stage_of(const Progress& whole, double from, double to) {
  if (!whole) return {};
  return [=](double done) { whole(from + (to - from) * done); };
}

}  // namespace ffnoise
