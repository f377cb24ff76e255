// Roughly where the visible surface lies: its least and greatest depth in each few pixels.
#pragma once

#include "multipass/geometry/surface.hpp"
#include "noise/texels.hpp"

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

struct DepthTiles {
  static constexpr int side = 4;  ///< In pixels.
  static constexpr int run = 8;   ///< As many as this may be read from any one on.

  /// It is empty if low > high.
  struct Span {
    float low = 2;
    float high = -1;
  };

  /// The whole object must lie before the eye.
  explicit DepthTiles(const Surface& surface);

  [[nodiscard]] const Span& at(const glm::ivec2& tile) const {
    return spans[index_of(tile, count.x)];
  }

  DepthView view;
  glm::ivec2 pixels;  ///< Those of the view's area.
  glm::ivec2 count;
  std::vector<Span> spans;  ///< With `run` empty ones at the end.
};

}  // namespace ffnoise
