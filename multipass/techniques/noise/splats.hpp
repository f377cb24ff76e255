#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// A 2D texture of `height(x, y)`, from -1 to 1 at the outermost texels, where it must be 0.
gl::TextureRecipe kernel_texture(const Draft& draft, const std::string& name, int texels,
                                 const std::function<double(const glm::dvec2&)>& height);
/// Adds to the count of the plan's sources, and throws InputError past the limit.
void count_sources(Draft& draft, double draws);
/// The width of a pixel, in the material, from which on an octave has faded.
double faded_footprint(const Draft& draft, const Octave& octave);

/// With no kernels or stamps yet. Each source is counted `stamps` times.
SplatDraw splats_of(Draft& draft, const Octave& octave, const Scatter& scatter, double stamps);

}  // namespace ffnoise
