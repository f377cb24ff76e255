// Fewer bits for a colour, with a fine regular pattern in place of bands.
// Bayer, "An Optimum Method for Two-Level Rendition of Continuous-Tone Pictures".
#pragma once

#include "core/texels.hpp"

namespace ffnoise {

/// Leaves in each channel a level that so many bits can hold, or for 0 bits the level as it was.
void dither(Texels& texels, int width, const glm::ivec4& bits);

}  // namespace ffnoise
