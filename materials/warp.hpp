// The warp:  x becomes x + amount (2 w(x) - 1),  by the three channels of a noise w.
// Perlin, "An Image Synthesizer", pushes marble in this way along one axis.
//
// Within one pixel it counts as a shift, so detail fades and edges are smoothed as if there were no
// warp.
#pragma once

#include "materials/bump.hpp"

namespace ffnoise {

inline bool warps(const Material& one) { return one.warp.amount != 0; }

inline glm::dvec3 push_of(double amount, const glm::dvec3& w) { return amount * (2.0 * w - 1.0); }

/// Calls `visit(its table's name, noise)` for the material's noise, and its warp's if it has one.
template <class AnyMaterial, class Visitor>
void for_each_noise(AnyMaterial& one, const Visitor& visit) {
  visit("noise", one.noise);
  if (warps(one)) visit("warp", one.warp);
}

/// Whether one of those makes any difference to the material.
inline bool is_read(const Material& one, const Noise& noise) {
  return &noise != &one.noise || glm::any(PatternTerms(one.pattern).channels) ||
         has_bump_of(BumpOf::noise, one);
}

}  // namespace ffnoise
