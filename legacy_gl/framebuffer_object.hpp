// Pixels of our own to draw in.
#pragma once

#include <glm/vec2.hpp>

#include "legacy_gl/borrowed_state.hpp"

namespace ffnoise::gl {

/// RGBA8, with depth and stencil if they are asked for and the driver packs them together. It is
/// made at its first use, and grows as it has to. The driver must have Addition::framebuffers.
class FramebufferObject {
 public:
  enum class Planes { color, all };

  FramebufferObject(const Api& gl, const Capabilities& can, Planes planes)
      : gl_(gl), can_(can), planes_(planes) {}
  FramebufferObject(const FramebufferObject&) = delete;
  FramebufferObject& operator=(const FramebufferObject&) = delete;
  ~FramebufferObject() { release(); }

  /// It is drawn in and read from until the end of `undo`. If the driver cannot give that many
  /// pixels, the result is false and the caller's framebuffer stays.
  [[nodiscard]] bool enter(Undo& undo, const glm::ivec2& size);

  [[nodiscard]] std::size_t bytes() const;
  /// Gives its pixels back to the driver, until it is next entered.
  void release();

 private:
  void allocate(const glm::ivec2& size);

  const Api& gl_;
  const Capabilities& can_;
  Planes planes_;
  unsigned name_ = 0;
  std::array<unsigned, 2> renderbuffers_{};  ///< Colour; and depth with stencil.
  glm::ivec2 size_{0};
};

}  // namespace ffnoise::gl
