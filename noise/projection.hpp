// Ways to put a flat pattern on a surface. Over one triangle, each is an affine map from the
// material to the point at which the pattern is read.
#pragma once

#include <array>

#include "noise/space.hpp"
#include "noise/text.hpp"

namespace ffnoise {

inline constexpr std::array<Named<Projection>, 2> projections{{
    {"plane", Projection::plane},
    {"box", Projection::box},
}};

/// A box along the pattern's axes. Opposite sides count as one, so it has three.
class BoxSides {
 public:
  explicit BoxSides(const Pattern& pattern);

  /// The side that a triangle with this normal takes. A normal of 0 takes the pattern's own plane.
  [[nodiscard]] std::size_t side_of(const glm::dvec3& normal) const;
  /// The quarter turn about the pattern's origin that brings a side into that plane.
  [[nodiscard]] const glm::dmat4& turn(std::size_t side) const { return turns_[side]; }

 private:
  glm::dmat3 axes_;
  int facing_;  ///< The axis that points out of the pattern's own plane.
  std::array<glm::dmat4, 3> turns_{};
};

}  // namespace ffnoise
