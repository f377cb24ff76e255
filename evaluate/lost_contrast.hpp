// A material that is too fine for the texels that it is baked in.
#pragma once

#include "core/space.hpp"
#include "ffnoise/material.hpp"

namespace ffnoise {

/// Whether texels of this width leave under a fifth of the contrast that it has in the region.
bool fades_away(const Material& material, const Box& region, double texel);

}  // namespace ffnoise
