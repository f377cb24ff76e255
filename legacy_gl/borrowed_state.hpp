// Borrowing the caller's GL state.
#pragma once

#include <functional>
#include <vector>

#include "legacy_gl/capabilities.hpp"

namespace ffnoise::gl {

/// Steps that put state back. They are taken, last first, at the end of its life.
class Undo {
 public:
  explicit Undo(const Api& api) : gl(api) {}
  Undo(const Undo&) = delete;
  Undo& operator=(const Undo&) = delete;
  ~Undo() {
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) (*step)();
  }

  /// `step` takes the Api.
  template <class Function>
  void later(Function step) {
    steps_.emplace_back([&api = gl, step] { step(api); });
  }
  /// Turns a capability off until the end, if it is on.
  void suspend(Enum capability) {
    if (gl.IsEnabled(capability) == 0) return;
    gl.Disable(capability);
    later([=](const Api& api) { api.Enable(capability); });
  }

  const Api& gl;

 private:
  std::vector<std::function<void()>> steps_;
};

/// Saves the caller's state, turns off all that would disturb a pass, and restores it at the end.
/// The matrices, viewport, scissor, lights, fog parameters, culling and clip planes stay as they
/// are.
class BorrowedState {
 public:
  BorrowedState(const Api& gl, const Capabilities& can);

 private:
  Undo undo_;
};

/// Does for all the state that passes change what glPushAttrib would, which ES lacks.
void save_es_state(Undo& undo, const Capabilities& can);

/// Set aside what a host may have turned on beyond the profile: the first before the state is
/// saved, the second after.
void unbind_modern_objects(Undo& undo, const Capabilities& can);
void reset_modern_state(Undo& undo, const Capabilities& can);

}  // namespace ffnoise::gl
