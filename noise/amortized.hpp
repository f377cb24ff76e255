// Lattice noise on a regular grid, with the work shared between the points.
// Parberry, "Amortized Noise".
//
// As in the paper, the spline and the offsets from the nodes are tabulated once for each axis, and
// a gradient is hashed once for each node. The sum is also separated: z is interpolated once for a
// slice and y once for a row, which leaves three multiplications for a point in 3D as in 2D (the
// paper has seven and three). Tables come from multiplication, since repeated addition drifts.
#pragma once

#include <vector>

#include "core/instructions.hpp"
#include "core/texels.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

/// The points origin + step * (i, j, k), in cells. x varies fastest.
struct Grid {
  glm::dvec3 origin{0};
  glm::dvec3 step{1};
  glm::ivec3 size{1};
  /// For a texture: takes a twelfth of the second difference from each value, so that the linear
  /// filter errs to both sides of the true curve and not to one. That leaves 0.4 of its error.
  bool sharpened = false;

  [[nodiscard]] std::size_t count() const { return texel_count(size); }
};

struct Effort {
  Instructions instructions = fastest_instructions();
  unsigned threads = 0;  ///< 0: one for each core, if the grid is large.
};

/// Writes grid.count() values. `lattice.node` is called from several threads.
void amortize(const Lattice& lattice, const Grid& grid, float* values, const Effort& effort = {});

std::vector<float> amortize(const Lattice& lattice, const Grid& grid);

}  // namespace ffnoise
