#include "stencil/copy.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

constexpr int largest_tile = 512;

/// From the square between -1 and 1.
glm::dmat4 to_window(const Rect& rect) {
  const glm::dvec3 half = glm::dvec3(rect.width, rect.height, 0) / 2.0;
  return translation(glm::dvec3(rect.x, rect.y, 0) + half) * scaling(half);
}

}  // namespace

void copy_in_place(const gl::Api& gl, const Rect& rect) {
  const gl::ScreenSpace screen(gl, rect);
  // On the viewport's edge a raster position can round to invalid, and the copy is then dropped.
  // So start in the middle, and move with an empty bitmap, which is never clipped.
  gl.RasterPos2f(0, 0);
  gl.Bitmap(0, 0, 0, 0, static_cast<float>(rect.width) / -2, static_cast<float>(rect.height) / -2,
            nullptr);
  gl.CopyPixels(rect.x, rect.y, rect.width, rect.height, gl::COLOR);
}

void draw_square(const gl::Api& gl, const Rect& rect) {
  static constexpr std::array<float, 8> square{-1, -1, 1, -1, -1, 1, 1, 1};
  const gl::ScreenSpace screen(gl, rect);
  gl.VertexPointer(2, gl::FLOAT, 0, square.data());
  gl.TexCoordPointer(2, gl::FLOAT, 0, square.data());
  gl.EnableClientState(gl::TEXTURE_COORD_ARRAY);
  gl.DrawArrays(gl::TRIANGLE_STRIP, 0, 4);
  gl.DisableClientState(gl::TEXTURE_COORD_ARRAY);
}

Snapshot::Snapshot(const gl::Api& gl, gl::Enum format, const gl::Capabilities& can)
    : gl_(gl), es_(can.es()) {
  const int side = std::min(can.max_texture_size, largest_tile);
  // ES refuses to copy a channel that the framebuffer lacks.
  layout_ = {gl::TEXTURE_2D,
             {side, side, 1},
             format == gl::RGBA8 && can.alpha_bits == 0 ? gl::RGB8 : format,
             gl::NEAREST};
}

void Snapshot::divide(const Rect& rect,
                      const std::function<void(const Rect&, const gl::Texture&)>& fill) {
  const int side = layout_.size.x;
  tiles_.clear();
  for (int y = rect.y; y < rect.y + rect.height; y += side) {
    for (int x = rect.x; x < rect.x + rect.width; x += side) {
      if (tiles_.size() == textures_.size()) textures_.emplace_back(gl_, layout_, nullptr, es_);
      const gl::Texture& texture = textures_[tiles_.size()];
      texture.bind();
      fill(tiles_.emplace_back(intersection(rect, {x, y, side, side})), texture);
    }
  }
}

void Snapshot::take(const Rect& rect) {
  divide(rect, [&](const Rect& tile, const gl::Texture& /*texture*/) {
    gl_.CopyTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, tile.x, tile.y, tile.width, tile.height);
  });
}

void Snapshot::load(const Rect& rect, const std::function<const Texels&(const Rect&)>& pixels) {
  divide(rect, [&](const Rect& tile, const gl::Texture& texture) {
    texture.update({tile.width, tile.height}, pixels(tile));
  });
}

glm::dmat4 Snapshot::to_texture(const Rect& tile) const {
  return scaling(glm::dvec3(1.0 / layout_.size.x)) * translation({-tile.x, -tile.y, 0});
}

void Snapshot::draw() const {
  gl_.Enable(gl::TEXTURE_2D);
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    gl::load_matrix(gl_, gl::TEXTURE, to_texture(tiles_[i]) * to_window(tiles_[i]));
    textures_[i].bind();
    draw_square(gl_, tiles_[i]);
  }
  gl_.Disable(gl::TEXTURE_2D);
}

void Snapshot::project(const View& view, const std::function<void()>& draw) const {
  gl_.Enable(gl::TEXTURE_2D);
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    gl::load_matrix(gl_, gl::TEXTURE,
                    to_texture(tiles_[i]) * to_window(view.viewport) * view.to_clip());
    textures_[i].bind();
    gl::scissor(gl_, tiles_[i]);
    draw();
  }
  gl_.Disable(gl::TEXTURE_2D);
}

}  // namespace ffnoise
