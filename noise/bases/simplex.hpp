// Simplex noise, as a sum over the simplex lattice's nodes:
//
//   s(p) = 1/2 + a sum of (1 - |q|^2)^4 (g_i . q),   q = (p - p_i) / r,   r^2 = 1/2
//
// Gustavson, "Procedural Textures in GLSL", section 1.4. Here the gradients are any unit vectors.
#pragma once

#include "noise/basis.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

/// The lattice meets the axes again after this many cells. The flat one is stretched to any number.
constexpr int simplex_stride(int dimensions) {
  return dimensions == 2 ? 1 : dimensions == 3 ? 3 : 2;
}

inline constexpr double simplex_squared_radius = 0.5;

/// Takes |q|^2.
template <class Number>
Number simplex_kernel(const Number& squared) {
  const Number left = at_least_0(1 - squared);
  return left * left * left * left;
}

/// a: as large as keeps s from 0 to 1 when every gradient points at p.
inline double simplex_amplitude(int dimensions) {
  return dimensions == 2 ? 2.17 : dimensions == 3 ? 2.36 : 2.39;
}

/// Its reach is r. A source's direction is its gradient, and in 4D its value is that gradient's w.
Scatter simplex_scatter(const Realization& which);
BasisFunction simplex_noise(const Realization& which);

}  // namespace ffnoise
