// The nearest noise and pattern that repeat, as a seamless tile's must. What repeats already is
// given back unchanged.
#pragma once

#include <cmath>

#include "core/space.hpp"

namespace ffnoise {

/// But for rounding.
inline bool is_whole(double x) { return std::abs(x - std::round(x)) < 1e-7; }

/// The part of a material that is to repeat. A length of 0 asks for nothing along that axis.
struct RepeatBox {
  glm::dvec3 corner;
  glm::dvec3 lengths;
  int facing = 2;  ///< The axis that points out of the tile's picture.

  /// The same, rotated to face along z, as UVs do.
  [[nodiscard]] RepeatBox in_uvs() const {
    const glm::dmat4 to_xy = picking(facing == 0 ? 1 : 0, facing == 2 ? 1 : 2);
    return facing == 2 ? *this : RepeatBox{apply(to_xy, corner), apply(to_xy, lengths)};
  }
};

/// Whether it has periods that a tile must fit.
bool has_periods(const Pattern& pattern);
/// 1 for each of the pattern's own axes that its field depends on.
glm::dvec3 axes_read(const Pattern& pattern);

/// A noise can repeat only after a multiple of so many cells.
int cells_in_a_repeat(const Noise& noise);
/// After the lengths in its own `repeat`.
Noise nearest_repeating(Noise noise);
/// `noise` is the material's, before any change. A halftone has none.
Pattern nearest_repeating(const Pattern& pattern, const Noise& noise, const RepeatBox& box);

}  // namespace ffnoise
