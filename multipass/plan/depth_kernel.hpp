// The cubic kernel at a pixel whose depth z is in a texture, worked out by seven combiners:
//
//   colour = height (1 - u^2 - v^2 - h^2)^3,   h = offset + slope z
//
// u and v are texture coordinates, and the rest comes in a vertex's colour. h is a small difference
// of large numbers, so the combiners must be in floating point: Capabilities::fine_combiners.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// A 1D texture from z to 16 bits in red and green. It is not filtered, since their carry would
/// blur.
gl::TextureRecipe depth_code(gl::Enum target, int texels);

/// The side of the stages' own texture.
inline constexpr int depth_kernel_texels = 256;

/// The first one's texture is to be the picture of that code.
std::vector<Texturing> depth_kernel_stages(int texels = depth_kernel_texels);

inline constexpr double steepest_depth_kernel = 1600;

/// `slope` is at most steepest_depth_kernel, and h is 0 at about some z from 0 to 1.
glm::vec4 depth_kernel_color(double offset, double slope, double height);

}  // namespace ffnoise
