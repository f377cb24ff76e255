// Borrowing the caller's GL state.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "legacy_gl/capabilities.hpp"

namespace ffnoise::gl {

/// Steps that put state back. They are taken, last first, at the end of its life.
class Undo {
 public:
  using Step = std::function<void(const Api&)>;

  explicit Undo(const Api& api) : gl(api) {}
  Undo(const Undo&) = delete;
  Undo& operator=(const Undo&) = delete;
  ~Undo() {
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) (*step)(gl);
  }

  void later(Step step) { steps_.push_back(std::move(step)); }
  /// Turns a capability off until the end, if it is on.
  void suspend(Enum capability) {
    if (gl.IsEnabled(capability) == 0) return;
    gl.Disable(capability);
    later([=](const Api& api) { api.Enable(capability); });
  }

  const Api& gl;

 private:
  std::vector<Step> steps_;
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

/// Borrows only what an ordinary textured draw has to set: the textures, the arrays, and the
/// material. The rest stays the caller's. All that it does can go into a display list.
class BorrowedTexturing {
 public:
  enum class Others { off, as_they_are };
  /// Leaves that many units, from `first_unit` on, with no texture and an identity matrix.
  BorrowedTexturing(const Api& gl, const Capabilities& can, int units, Others others = Others::off);

  Undo undo;
  int first_unit = 0;  ///< Another only in a display list.
};

/// Saves the state of a desktop context, and switches off all that acts on a vertex but the
/// matrices. The buffers, and the arrays of positions, normals and colours, stay the caller's, for
/// its own draws.
class BorrowedTransform {
 public:
  BorrowedTransform(const Api& gl, const Capabilities& can);

  Undo undo;
};

/// Whether the stack tells its depth, and gives back what was pushed. It may raise GL errors.
bool attribute_stack_works(const Api& gl);

}  // namespace ffnoise::gl
