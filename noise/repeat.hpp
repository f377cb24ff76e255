// The nearest noise and pattern that repeat, as a seamless tile's must. What repeats already is
// given back unchanged.
#pragma once

#include <cmath>

#include "noise/space.hpp"

namespace ffnoise {

/// But for rounding.
inline bool is_whole(double x) { return std::abs(x - std::round(x)) < 1e-7; }

/// The part of a material that is to repeat. A length of 0 asks for nothing along that axis.
struct RepeatBox {
  glm::dvec3 corner;
  glm::dvec3 lengths;
};

/// After the lengths in its own `repeat`.
Noise nearest_repeating(Noise noise);
/// `noise` is the material's, before any change. Throws KeyError for a halftone.
Pattern nearest_repeating(const Pattern& pattern, const Noise& noise, const RepeatBox& box);

}  // namespace ffnoise
