// Long work: progress on a terminal, and a clean stop at Ctrl-C.
#pragma once

#include <chrono>
#include <exception>

namespace ffnoise {

/// Thrown in place of dying at once, so that temporary files are removed on the way out.
struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  /// Dies by the signal after all, so that a shell or make sees the interruption.
  void end_process() const;

  int signal;
};

/// While it lasts, a signal to stop waits for the next `update`. A second one does not wait.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(double done);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool shown_ = false;
};

}  // namespace ffnoise
