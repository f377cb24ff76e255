#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// A 2D texture of `height(x, y)`, from -1 to 1 at the outermost texels, where it must be 0.
gl::TextureRecipe kernel_texture(const Brief& brief, const std::string& name, int texels,
                                 const std::function<double(const glm::dvec2&)>& height);
/// The width of a pixel, in the material, from which on an octave has faded.
double faded_footprint(const Brief& brief, const Octave& octave);

/// With no kernels or stamps yet.
SplatDraw splats_of(const Brief& brief, const Octave& octave, const Scatter& scatter);

}  // namespace ffnoise
