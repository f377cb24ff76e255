// Pixels of our own to draw in.
#pragma once

#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

/// A square of RGBA8, with no depth and no stencil.
class FramebufferObject {
 public:
  /// It is drawn in and read from while it lasts. If the profile or the driver does not allow one,
  /// the caller's framebuffer stays.
  FramebufferObject(const Api& gl, const Capabilities& can, int side);

  explicit operator bool() const { return undo_.has_value(); }

 private:
  std::optional<Undo> undo_;
};

}  // namespace ffnoise::gl
