// From sources to rectangles of the screen: which source reaches the visible surface, and where.
//
// The cost follows the sources near that surface, however many triangles it has.
#pragma once

#include "multipass/geometry/depth_tiles.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

/// A source's kernel, as a function of |q|.
struct Ball {
  glm::dmat3 to_kernel;  ///< From the offset to q.
  double height;
  double radius;  ///< Beyond this |q| it adds nothing.
};

struct Billboards {
  Scatter scatter;
  glm::dmat4 to_lattice{1};
  std::function<Ball(const Source&)> ball;
};

/// On this pixel's ray q is `q` + (0, 0, slope) depth: the kernel is turned to face the eye.
struct BillboardCorner {
  glm::dvec2 pixel;  ///< As in Surface::to_pixels.
  glm::dvec3 q;
};

struct Billboard {
  std::array<BillboardCorner, 4> corners;  ///< In order around it.
  double slope;
  double height;
};

/// Keeps what the passes over one surface share: its depths, and the cells beside it.
class BillboardFinder {
 public:
  explicit BillboardFinder(const Surface& surface) : tiles_(surface) {}

  [[nodiscard]] const Rect& area() const { return tiles_.view.area; }
  void for_each(const Billboards& billboards, const std::function<void(const Billboard&)>& visit);

 private:
  DepthTiles tiles_;
  glm::dmat4 to_lattice_{0};  ///< Of `cells_`. All of a material's sources have the same reach.
  std::vector<Cell> cells_;
};

}  // namespace ffnoise
