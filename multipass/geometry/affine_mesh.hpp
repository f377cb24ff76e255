// A fragment finds its own pixel in a texture through a division by q, which ANGLE leaves out. Then
// each vertex is given its place on the screen. GL bends those for perspective, so triangles are
// cut until that is off by less than half a pixel.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// The visible parts of a surface's triangles, in their order, with three vertices each.
struct AffineMesh {
  explicit AffineMesh(const Surface& surface);

  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> places;    ///< From -1 to 1 across the viewport.
  std::vector<std::size_t> starts;  ///< The first vertex of each whole triangle, and then the end.
};

}  // namespace ffnoise
