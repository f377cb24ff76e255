#include "multipass/plan/triangle_matrix.hpp"

namespace ffnoise {

TriangleMatrix::TriangleMatrix(const Texturing& stage, const Surface& surface, std::size_t first) {
  glm::dmat3 corners = stage.coordinates == Coordinates::uvs ? surface.uv_corners(first)
                                                             : surface.material_corners(first);
  if (stage.box) side_ = stage.box->side_of(surface.facing(first));
  if (!stage.clears) return;
  for (int k = 0; k < 3; ++k) {
    if (stage.box) corners[k] = apply(stage.box->rotation_of(side_), corners[k]);
    corners[k] = apply(stage.matrix, corners[k]);
  }
  clearance_ = stage.clears->clearance(corners);
}

glm::dmat4 TriangleMatrix::of(const Texturing& stage) const {
  const glm::dmat4 moved = translation({clearance_, 0}) * stage.matrix;
  return stage.box ? moved * stage.box->rotation_of(side_) : moved;
}

}  // namespace ffnoise
