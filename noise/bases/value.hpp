// Value noise: random levels on a repeating lattice, interpolated linearly.
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.1.
#pragma once

#include "noise/basis.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

/// The paper's size, and the largest 3D texture that every GL 1.2 driver must take.
inline constexpr int value_period = 16;

/// Its values are whole levels over 255, so a texture holds them exactly.
Lattice value_lattice(const Realization& which);

/// In two dimensions it is the plane z = 0 of the solid noise.
BasisFunction value_noise(const Realization& which);

}  // namespace ffnoise
