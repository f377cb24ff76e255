// A page that is yet to be painted: triangles among texels, each with its place in the material.
#pragma once

#include <glm/mat3x2.hpp>
#include <vector>

#include "atlas/planar.hpp"
#include "materials/patterns/projection.hpp"

namespace ffnoise {

struct SheetTriangle {
  glm::dmat3x2 texels;  ///< Of its corners. The first texel's centre is (1/2, 1/2).
  glm::dmat3 points;
  glm::bvec3 on_border;  ///< Whether the edge that leaves each corner has a gutter beside it.
  glm::mat3x2 uvs{0};    ///< The mesh's own, if it has any.
  /// It is wound against its normals. MikkTSpace's second tangent then points away from v.
  bool reversed = false;
  glm::mat3 normals{0};     ///< Of unit length, or means of such; if the mesh has any.
  std::uint32_t group = 0;  ///< See RestMesh.

  /// In texels; negative if it runs clockwise.
  [[nodiscard]] double area() const {
    return wedge(texels[1] - texels[0], texels[2] - texels[0]) / 2;
  }
  [[nodiscard]] glm::dmat4 to_own_uvs() const { return to_uvs(points, uvs); }
  /// Beyond its edges too.
  [[nodiscard]] glm::dvec3 normal_at(const glm::dvec2& texel) const {
    return glm::dmat3(normals) * opposite_areas(texels, texel) / (2 * area());
  }
};

struct Sheet {
  glm::ivec2 size;
  double density;
  int gutter;  ///< In texels.
  std::vector<SheetTriangle> triangles;

  /// How far gutters are painted. Their corners lie the root of 2 further out than their sides.
  [[nodiscard]] double reach() const { return glm::min(1.5 * gutter, gutter + 2.0); }
};

/// From texels to the material, over a triangle and on beyond its edges. A solid material goes on
/// there too, which is what a gutter holds.
struct TexelFrame {
  explicit TexelFrame(const SheetTriangle& triangle);

  [[nodiscard]] glm::dvec3 point_at(const glm::dvec2& texel) const {
    return point + steps * (texel - origin);
  }
  /// Unit vectors along the surface, at right angles: along u, and to the side of v unless it is
  /// reversed.
  [[nodiscard]] glm::dmat2x3 tangents() const;

  glm::dvec2 origin;
  glm::dvec3 point;
  glm::dmat2x3 steps;  ///< To the next texel, across and up.
  bool reversed;
};

inline TexelFrame::TexelFrame(const SheetTriangle& triangle)
    : origin(triangle.texels[0]),
      point(triangle.points[0]),
      steps(glm::dmat2x3(triangle.points[1] - point, triangle.points[2] - point) *
            glm::inverse(glm::dmat2(triangle.texels[1] - origin, triangle.texels[2] - origin))),
      reversed(triangle.reversed) {}

inline glm::dmat2x3 TexelFrame::tangents() const {
  const glm::dvec3 along = unit_or_zero(steps[0]);
  return {along,
          unit_or_zero(steps[1] - along * glm::dot(along, steps[1])) * (reversed ? -1.0 : 1.0)};
}

}  // namespace ffnoise
