// A few of a surface's pixels, which stand for all of them.
#pragma once

#include <vector>

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

struct PixelSample {
  glm::dmat2x3 steps;     ///< In the material, to the next pixels across and up.
  glm::dmat2x3 uv_steps;  ///< The same in the mesh's UVs.
  double share;           ///< Of the viewport.
};

/// One on each of some dozens of the triangles that are in view. It does not know which are hidden.
std::vector<PixelSample> sample_pixels(const Surface& surface);

}  // namespace ffnoise
