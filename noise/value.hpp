// Value noise: random RGB on a repeating lattice, interpolated linearly.
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", section 3.1.
#pragma once

#include <cstdint>

#include "noise/basis.hpp"

namespace ffnoise {

/// The paper's size, and the largest 3D texture that every GL 1.2 driver must take.
inline constexpr int value_period = 16;

/// Three whole levels over 255, so a texture holds them exactly. `node` is within one period.
glm::dvec3 value_node(std::uint32_t seed, const glm::ivec3& node);

/// In two dimensions it is the plane z = 0 of the solid noise.
BasisFunction value_noise(const Noise& noise);

/// The mean of |2 s - 1|, by numerical integration; a test holds it to the noise.
double value_mean_magnitude(const Noise& noise);

}  // namespace ffnoise
