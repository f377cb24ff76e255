#include "apps/progress.hpp"

#include <unistd.h>

#include <csignal>
#include <iostream>

namespace ffnoise {
namespace {

volatile std::sig_atomic_t pending_signal = 0;

void handle(int number, void (*handler)(int)) { static_cast<void>(std::signal(number, handler)); }

extern "C" void note_signal(int number) {
  pending_signal = number;
  handle(number, SIG_DFL);
}

/// A signal that the parent has had ignored, as nohup does, stays ignored.
void handle_stops(void (*handler)(int)) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, handler) == SIG_IGN) handle(number, SIG_IGN);
  }
}

}  // namespace

void Interrupted::end_process() const { static_cast<void>(std::raise(signal)); }

ProgressLine::ProgressLine() {
  handle_stops(note_signal);
  handle(SIGXFSZ, SIG_IGN);  // The write then fails like any other.
}

ProgressLine::~ProgressLine() {
  handle_stops(SIG_DFL);
  if (shown_) std::cerr << "\r            \r";
}

void ProgressLine::update(double done) {
  if (pending_signal != 0) throw Interrupted(pending_signal);
  const bool slow = std::chrono::steady_clock::now() - start_ > std::chrono::milliseconds(500);
  if (!slow || done >= 1 || isatty(STDERR_FILENO) == 0) return;
  shown_ = true;
  std::cerr << "\rdrawing " << static_cast<int>(done * 100) << '%' << std::flush;
}

}  // namespace ffnoise
