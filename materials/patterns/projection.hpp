// Ways to put a flat pattern on a surface. Over one triangle, each is an affine map from the
// material to the point at which the pattern is read.
#pragma once

#include <array>
#include <glm/mat3x2.hpp>

#include "core/space.hpp"
#include "core/text.hpp"

namespace ffnoise {

inline constexpr std::array<Named<Projection>, 3> projections{{
    {"plane", Projection::plane},
    {"box", Projection::box},
    {"uv", Projection::uv},
}};

/// A box along the pattern's axes. Opposite sides count as one, so it has three.
class BoxSides {
 public:
  explicit BoxSides(const Pattern& pattern);

  /// The side that a triangle with this normal takes. A normal of 0 takes the pattern's own plane.
  [[nodiscard]] std::size_t side_of(const glm::dvec3& normal) const;
  /// The rotation by a right angle about the pattern's origin that brings a side into that plane.
  [[nodiscard]] const glm::dmat4& rotation_of(std::size_t side) const { return rotations_[side]; }

 private:
  glm::dmat3 axes_;
  int facing_;  ///< The axis that points out of the pattern's own plane.
  std::array<glm::dmat4, 3> rotations_{};
};

/// To (u, v, 0), over a triangle with these corners.
glm::dmat4 to_uvs(const glm::dmat3& points, const glm::dmat3x2& uvs);
/// The same where there is no mesh. Rows of texels run down from y = 0, so a picture is upright
/// there.
inline glm::dmat4 to_uvs_of_a_plane() { return translation({0, 1, 0}) * scaling({1, -1, 0}); }

/// Whether the material or one of its layers reads the mesh's UVs.
bool needs_uvs(const Material& material);
/// The same of its normals.
bool needs_normals(const Material& material);

}  // namespace ffnoise
