#include "stencil/copy.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

constexpr int largest_tile = 512;

}  // namespace

void copy_in_place(const gl::Api& gl, const Rect& rect) {
  const gl::ScreenSpace screen(gl, rect);
  gl.CopyPixels(rect.x, rect.y, rect.width, rect.height, gl::COLOR);
}

void draw_pixels(const gl::Api& gl, const Rect& rect, const Texels& pixels) {
  const gl::ScreenSpace screen(gl, rect);
  gl.DrawPixels(rect.width, rect.height, gl::RGBA, gl::UNSIGNED_BYTE, pixels.data());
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

Snapshot::Snapshot(const gl::Api& gl, gl::Enum format, int max_texture_size) : gl_(gl) {
  const int side = std::min(max_texture_size, largest_tile);
  layout_.size = {side, side, 1};
  layout_.format = format;
  layout_.filter = gl::NEAREST;
}

void Snapshot::take(const Rect& rect) {
  const int side = layout_.size.x;
  tiles_.clear();
  for (int y = rect.y; y < rect.y + rect.height; y += side) {
    for (int x = rect.x; x < rect.x + rect.width; x += side) {
      if (tiles_.size() == textures_.size()) textures_.emplace_back(gl_, layout_, Texels{});
      textures_[tiles_.size()].bind();
      const Rect& tile = tiles_.emplace_back(intersection(rect, {x, y, side, side}));
      gl_.CopyTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, tile.x, tile.y, tile.width, tile.height);
    }
  }
}

void Snapshot::draw() const {
  gl_.Enable(gl::TEXTURE_2D);
  gl::set_color(gl_, glm::dvec4(1));
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    const glm::dvec3 half_used =
        glm::dvec3(tiles_[i].width, tiles_[i].height, 0) / (2.0 * layout_.size.x);
    gl::load_matrix(gl_, gl::TEXTURE, translation(half_used) * scaling(half_used));
    textures_[i].bind();
    draw_square(gl_, tiles_[i]);
  }
  gl_.Disable(gl::TEXTURE_2D);
}

}  // namespace ffnoise
