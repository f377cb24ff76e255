// Roughly where the visible surface lies: its least and greatest depth in each few pixels.
#pragma once

#include "core/texels.hpp"
#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// The object seen as pixels and a depth, which runs evenly from 0 to 1 through its bounds.
struct DepthView {
  explicit DepthView(const Surface& surface);

  /// Clip w at a depth.
  [[nodiscard]] double w(double depth) const { return nearest_w + depth * w_range; }

  /// The object's rectangle, from a corner of the squares of 4 x 4 pixels that drivers draw at
  /// once.
  Rect area;
  glm::dvec4 to_depth{0};
  glm::dmat4 to_window{1};  ///< Surface::to_pixels, with the depth for its z.
  double nearest_w = 1;
  double w_range = 0;  ///< 0 with no perspective.
};

/// Between the lattice, and pixels with a depth.
class Rays {
 public:
  Rays(const DepthView& seen, const glm::dmat4& to_lattice)
      : view(seen),
        to_window_(seen.to_window * glm::inverse(to_lattice)),
        from_window_(glm::inverse(to_window_)) {}

  [[nodiscard]] glm::dvec3 in_window(const glm::dvec3& point) const {
    const glm::dvec4 clip = to_window_ * glm::dvec4(point, 1);
    return {glm::dvec2(clip) / clip.w, clip.z};
  }
  [[nodiscard]] glm::dvec3 in_lattice(const glm::dvec2& pixel, double depth) const {
    const double w = view.w(depth);
    return from_window_ * glm::dvec4(pixel * w, depth, w);
  }
  /// How the point moves with the pixel's x and y, and with the depth.
  [[nodiscard]] glm::dmat3 steps(const glm::dvec2& pixel, double depth) const {
    const double w = view.w(depth);
    return {from_window_[0] * w, from_window_[1] * w,
            from_window_ * glm::dvec4(pixel * view.w_range, 1, view.w_range)};
  }
  /// The most that the depth changes in one cell.
  [[nodiscard]] double depth_per_cell() const {
    return glm::length(glm::dvec3(glm::transpose(to_window_)[2]));
  }

  const DepthView& view;

 private:
  glm::dmat4 to_window_;
  glm::dmat4 from_window_;
};

struct DepthTiles {
  static constexpr int side = 4;                         ///< In pixels.
  static constexpr double to_middle = (side - 1) / 2.0;  ///< From a tile's first pixel.
  static constexpr int run = 8;  ///< As many as this may be read from any one on.

  /// It is empty if low > high.
  struct Span {
    float low = 2;
    float high = -1;
  };

  /// The whole object must lie before the eye.
  explicit DepthTiles(const Surface& surface);

  [[nodiscard]] glm::ivec2 pixels() const { return {view.area.width, view.area.height}; }
  [[nodiscard]] const Span& at(const glm::ivec2& tile) const {
    return spans[index_of(tile, count.x)];
  }

  DepthView view;
  glm::ivec2 count;
  std::vector<Span> spans;  ///< With `run` empty ones at the end.
};

}  // namespace ffnoise
