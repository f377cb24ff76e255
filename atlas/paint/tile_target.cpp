#include "atlas/paint/tile_target.hpp"

#include <algorithm>

#include "core/hash.hpp"

namespace ffnoise {
namespace {

constexpr int smallest_target = 16;

}  // namespace

TileTarget::TileTarget(const Painter& painter, int largest_target)
    : gl_(painter.gl()),
      can_(painter.capabilities()),
      workspace_(gl_, can_),
      framebuffer_(gl_, can_, gl::FramebufferObject::Planes::color),
      unhindered_(gl_),
      undo_(gl_),
      own_pixels_(works(can_.features.framebuffer_objects) &&
                  framebuffer_.enter(undo_, glm::ivec2(largest_target))) {
  undo_.later([view = gl::current_view(gl_)](const gl::Api& gl) { gl::load_view(gl, view); });
  gl_.Disable(gl::SCISSOR_TEST);
  const Rect room =
      own_pixels_ ? Rect{0, 0, largest_target, largest_target} : gl::drawable_rect(gl_);
  const int side = std::min({room.width, room.height, largest_target, can_.features.max_viewport});
  square_ = {room.x, room.y, side, side};
  query_framebuffer(gl_, can_);
  require_fit_pixels();
  if (!own_pixels_) hosts_picture_.emplace(gl_, gl::RGBA8, can_).take(square_);
  // GL does not tell how large the window is, nor what covers it.
  while (square_.width >= smallest_target && !keeps_pattern(square_))
    square_.width = square_.height /= 2;
  if (square_.width >= smallest_target) return;
  put_back();
  throw Error("the viewport is too small to draw in, or its corner is hidden");
}

TileTarget::~TileTarget() { put_back(); }

void TileTarget::put_back() const {
  if (!hosts_picture_) return;
  gl::set_color(gl_, glm::dvec4(1));
  hosts_picture_->draw();
}

void TileTarget::require_fit_pixels() const {
  if (can_.bits.color != 8 || (can_.bits.alpha != 0 && can_.bits.alpha != 8)) {
    throw Error("the framebuffer has " + std::to_string(can_.bits.color) +
                " bits a colour, and GL's passes need 8");
  }
  if (gl::multisampled(gl_, can_))
    throw Error("the framebuffer is multisampled, so its picture could not be put back");
  // One pixel first. That can be put back without a texture, which might lose bits.
  const Rect probe{square_.x, square_.y, 1, 1};
  const Rgba8 hosts = gl::read_pixels(gl_, probe)[0];
  const bool kept = keeps_pattern(probe);
  gl::set_color(gl_, from_levels(hosts));
  draw_square(gl_, probe);
  if (!kept) throw Error("a texel does not come back with its 8 bits a colour");
}

bool TileTarget::keeps_pattern(const Rect& rect) const {
  // The first texel's red and blue are 3 or more from any level that 4 or 5 bits can hold.
  Texels pattern(rect.area(), {37, 45, 218, 255});
  for (std::size_t i = 1; i < pattern.size(); ++i)
    pattern[i].r = static_cast<std::uint8_t>(scramble(i));
  Snapshot texture(gl_, gl::RGBA8, can_);
  Texels part;
  texture.load(rect, [&](const Rect& tile) -> const Texels& {
    return part = bake_texels({tile.width, tile.height, 1}, [&](const glm::ivec3& at) {
             return from_levels(pattern[index_of(
                 glm::ivec2(at) + glm::ivec2(tile.x - rect.x, tile.y - rect.y), rect.width)]);
           });
  });
  gl::set_color(gl_, glm::dvec4(1));
  texture.draw();
  const Texels seen = gl::read_pixels(gl_, rect);
  return std::equal(seen.begin(), seen.end(), pattern.begin(), [](const Rgba8& a, const Rgba8& b) {
    return largest(glm::abs(glm::dvec3(a) - glm::dvec3(b))) <= 1;
  });
}

std::string TileTarget::name() const {
  return own_pixels_ ? "a framebuffer object"
                     : "the draw buffer, " + std::to_string(side()) + " pixels square at a time";
}

View TileTarget::clear(const glm::ivec2& size) const {
  const View view{glm::dmat4(1),
                  translation({-1, -1, 0}) * scaling({2.0 / glm::dvec2(size), 1}),
                  {square_.x, square_.y, size.x, size.y}};
  gl::set_color(gl_, glm::dvec4(0));
  draw_square(gl_, view.viewport);
  gl::load_view(gl_, view);
  return view;
}

}  // namespace ffnoise
