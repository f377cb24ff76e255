// Perlin's gradient noise n, with unit gradients and the quintic spline:  s = 1/2 + n / sqrt(D).
// Parberry, "Amortized Noise". With a period of 0 it is the endless noise of his section V.
#pragma once

#include "noise/basis.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

/// Whether the nodes change with w. mNoise's planes serve for every w.
inline bool is_perlin_in_4d(const Noise& noise) {
  return noise.basis == Basis::perlin && noise.dimensions == 4;
}

Lattice perlin_lattice(const Realization& which);
BasisFunction perlin_noise(const Realization& which);

}  // namespace ffnoise
