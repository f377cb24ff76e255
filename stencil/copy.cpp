#include "stencil/copy.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

constexpr int least_side = 64;

/// In texels. A filter reads the pixels round a tile too.
int border_for(gl::Enum filter) { return filter == gl::LINEAR ? 1 : 0; }

/// Of the textures for so many pixels along one axis, with their borders.
int tile_side(int pixels, int largest) {
  return power_of_two_from(std::max(std::min(pixels, largest), least_side));
}

/// From the square between -1 and 1.
glm::dmat4 to_window(const Rect& rect) {
  const glm::dvec3 half = glm::dvec3(rect.width, rect.height, 0) / 2.0;
  return translation(glm::dvec3(rect.x, rect.y, 0) + half) * scaling(half);
}

/// Pixels along one axis, and where they go in a tile's texture.
struct Run {
  int from, to, length;
};

std::vector<Run> runs_of(int start, int length, int whole_start, int whole_length, int border) {
  if (border == 0) return {{start, 0, length}};
  return {{std::max(start - 1, whole_start), 0, 1},
          {start, 1, length},
          {std::min(start + length, whole_start + whole_length - 1), length + 1, 1}};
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

std::size_t snapshot_bytes(const Rect& rect, gl::Enum format, gl::Enum filter) {
  const auto side = [&](int pixels) {
    pixels = std::max(pixels + 2 * border_for(filter), 1);
    const int tile = tile_side(pixels, largest_snapshot_tile);
    return ((pixels - 1) / tile + 1) * tile;
  };
  return bytes_of(
      gl::TextureLayout{gl::TEXTURE_2D, {side(rect.width), side(rect.height), 1}, format});
}

Snapshot::Snapshot(const gl::Api& gl, gl::Enum format, const gl::Capabilities& can, gl::Enum filter)
    : gl_(gl),
      can_(can),
      largest_side_(std::min(can.features.max_texture_size, largest_snapshot_tile)) {
  layout_ = {gl::TEXTURE_2D, {least_side, least_side, 1}, format_for_copies(format, can), filter};
}

int Snapshot::border() const { return border_for(layout_.filter); }

void Snapshot::divide(
    const Rect& rect,
    const std::function<void(const Rect&, const Rect&, const gl::Texture&)>& fill) {
  const glm::ivec2 wanted = glm::ivec2(rect.width, rect.height) + 2 * border();
  for (int axis = 0; axis < 2; ++axis) {
    const int side = tile_side(wanted[axis], largest_side_);
    if (side <= layout_.size[axis]) continue;
    layout_.size[axis] = side;
    textures_.clear();
  }
  const glm::ivec2 step = glm::ivec2(layout_.size) - 2 * border();
  tiles_.clear();
  for (int y = rect.y; y < rect.y + rect.height; y += step.y) {
    for (int x = rect.x; x < rect.x + rect.width; x += step.x) {
      if (tiles_.size() == textures_.size()) textures_.emplace_back(gl_, layout_, nullptr, can_);
      const gl::Texture& texture = textures_[tiles_.size()];
      texture.bind();
      const Rect& tile = tiles_.emplace_back(intersection(rect, {x, y, step.x, step.y}));
      for (const Run& across : runs_of(tile.x, tile.width, rect.x, rect.width, border())) {
        for (const Run& up : runs_of(tile.y, tile.height, rect.y, rect.height, border())) {
          fill({across.from, up.from, across.length, up.length},
               {across.to, up.to, across.length, up.length}, texture);
        }
      }
    }
  }
}

void Snapshot::take(const Rect& rect) {
  divide(rect, [&](const Rect& from, const Rect& to, const gl::Texture& /*texture*/) {
    gl_.CopyTexSubImage2D(gl::TEXTURE_2D, 0, to.x, to.y, from.x, from.y, from.width, from.height);
  });
}

void Snapshot::load(const Rect& rect, const std::function<const Texels&(const Rect&)>& pixels) {
  divide(rect, [&](const Rect& from, const Rect& to, const gl::Texture& texture) {
    texture.update(to, pixels(from));
  });
}

glm::dmat4 Snapshot::to_texture(const Rect& tile, const glm::dvec2& offset) const {
  return scaling(1.0 / glm::dvec3(layout_.size)) *
         translation({offset + glm::dvec2(border() - tile.x, border() - tile.y), 0});
}

void Snapshot::draw(const glm::dvec2& offset) const {
  gl_.Enable(gl::TEXTURE_2D);
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    gl::load_matrix(gl_, gl::TEXTURE, to_texture(tiles_[i], offset) * to_window(tiles_[i]));
    textures_[i].bind();
    draw_square(gl_, tiles_[i]);
  }
  gl_.Disable(gl::TEXTURE_2D);
}

void Snapshot::select(std::size_t tile, const View& view, const glm::dvec2& offset) const {
  gl::load_matrix(gl_, gl::TEXTURE,
                  to_texture(tiles_[tile], offset) * to_window(view.viewport) * view.to_clip());
  textures_[tile].bind();
}

void Snapshot::project(const View& view, const glm::dvec2& offset,
                       const std::function<void(std::size_t)>& draw) const {
  gl_.Enable(gl::TEXTURE_2D);
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    select(i, view, offset);
    gl::scissor(gl_, tiles_[i]);
    draw(i);
  }
  gl_.Disable(gl::TEXTURE_2D);
}

}  // namespace ffnoise
