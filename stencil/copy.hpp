// Three ways to bring a rectangle of the framebuffer back onto itself. What comes back is made of
// ordinary fragments: the stencil test limits them to the object, and they are blended.
#pragma once

#include <deque>

#include "legacy_gl/state.hpp"
#include "legacy_gl/texture.hpp"

namespace ffnoise {

/// Through whatever pixel transfer is set.
void copy_in_place(const gl::Api& gl, const Rect& rect);

/// From memory; rows from the bottom.
void draw_pixels(const gl::Api& gl, const Rect& rect, const Texels& pixels);

/// Covers `rect` with a square whose corners, and their texture coordinates, are -1 and 1.
/// Changes the vertex arrays.
void draw_square(const gl::Api& gl, const Rect& rect);

/// By way of textures, so that other passes can come between. The rectangle may be larger than the
/// driver's largest texture, so it is held in tiles, which are kept for the next use.
class Snapshot {
 public:
  /// GL_RGBA8 keeps the pixels as they are. GL_INTENSITY8 puts their red in all four channels.
  Snapshot(const gl::Api& gl, gl::Enum format, int max_texture_size);

  void take(const Rect& rect);
  /// Changes the vertex arrays and the texture matrix.
  void draw() const;

 private:
  const gl::Api& gl_;
  gl::TextureLayout layout_;
  std::deque<gl::Texture> textures_;
  std::vector<Rect> tiles_;
};

}  // namespace ffnoise
