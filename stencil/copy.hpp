// Ways to bring a rectangle of the framebuffer back onto itself. What comes back is made of
// ordinary fragments: the stencil test limits them to the object, and they are blended.
#pragma once

#include <deque>

#include "legacy_gl/state.hpp"
#include "legacy_gl/texture.hpp"

namespace ffnoise {

inline constexpr int largest_snapshot_tile = 1024;

/// glCopyPixels, through whatever pixel transfer is set.
void copy_in_place(const gl::Api& gl, const Rect& rect);

/// Covers `rect` with a square whose corners, and their texture coordinates, are -1 and 1.
/// Changes the vertex arrays.
void draw_square(const gl::Api& gl, const Rect& rect);

/// About what a Snapshot of it holds.
std::size_t snapshot_bytes(const Rect& rect, gl::Enum format, gl::Enum filter);

/// By way of textures, so that other passes can come between. The rectangle may be larger than the
/// driver's largest texture, so it is held in tiles, which are kept for the next use.
class Snapshot {
 public:
  /// GL_RGBA8 keeps the pixels as they are. GL_INTENSITY8 puts their red in all four channels.
  /// With GL_LINEAR each tile has a border of its neighbours' pixels, or else of its own.
  Snapshot(const gl::Api& gl, gl::Enum format, const gl::Capabilities& can,
           gl::Enum filter = gl::NEAREST);

  void take(const Rect& rect);
  /// Takes the pixels that `pixels(tile)` gives, in place of the framebuffer's.
  void load(const Rect& rect, const std::function<const Texels&(const Rect&)>& pixels);

  /// Times the current colour, read `offset` pixels away. Both change the vertex arrays and the
  /// texture matrix.
  void draw(const glm::dvec2& offset = {}) const;
  /// Calls `draw` for each tile, with a scissor box around it and a texture matrix that takes a
  /// position to the pixel that it is drawn on.
  void project(const View& view, const glm::dvec2& offset,
               const std::function<void(std::size_t tile)>& draw) const;
  /// Snapshots of one rectangle have the same tiles, so `draw` may change to another's.
  void select(std::size_t tile, const View& view, const glm::dvec2& offset = {}) const;

  [[nodiscard]] std::size_t bytes() const { return textures_.size() * bytes_of(layout_); }

 private:
  /// Binds each tile's texture, and calls `fill(pixels, their place in it, texture)` for its parts.
  void divide(const Rect& rect,
              const std::function<void(const Rect&, const Rect&, const gl::Texture&)>& fill);
  /// From window coordinates.
  [[nodiscard]] glm::dmat4 to_texture(const Rect& tile, const glm::dvec2& offset) const;
  [[nodiscard]] int border() const;

  const gl::Api& gl_;
  const gl::Capabilities& can_;
  int largest_side_;
  gl::TextureLayout layout_;
  std::deque<gl::Texture> textures_;
  std::vector<Rect> tiles_;
};

}  // namespace ffnoise
