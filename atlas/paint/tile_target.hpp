// Pixels to draw tiles in: a framebuffer object, or else a corner of the host's viewport, which is
// put back afterwards.
#pragma once

#include "legacy_gl/framebuffer_object.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

/// Borrows the host's state while it lasts.
class TileTarget {
 public:
  /// A snapshot of it, with the border that a filter needs, is then one texture of 512.
  static constexpr int usual_side = 510;

  /// Throws Error unless pixels and texels there keep 8 bits a colour.
  explicit TileTarget(const Painter& painter, int largest_target = usual_side);
  TileTarget(const TileTarget&) = delete;
  TileTarget& operator=(const TileTarget&) = delete;
  ~TileTarget();

  [[nodiscard]] int side() const { return square_.width; }
  [[nodiscard]] std::string name() const;
  /// Blackens that many pixels, and loads a view whose units they are.
  View clear(const glm::ivec2& size) const;  // NOLINT(*-use-nodiscard)

 private:
  void require_fit_pixels() const;
  /// Draws a texture of many colours, and reads it back.
  [[nodiscard]] bool keeps_pattern(const Rect& rect) const;
  void put_back() const;

  const gl::Api& gl_;
  gl::Capabilities can_;  ///< With the bits of the pixels that are drawn in.
  Workspace workspace_;   ///< First, since ES cannot tell the stencil's state where there is none.
  gl::FramebufferObject framebuffer_;
  gl::Unhindered unhindered_;
  gl::Undo undo_;
  bool own_pixels_;
  Rect square_;
  std::optional<Snapshot> hosts_picture_;
};

}  // namespace ffnoise
