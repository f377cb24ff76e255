// Colours of 16 bits, with a fine regular pattern in place of bands.
// Bayer, "An Optimum Method for Two-Level Rendition of Continuous-Tone Pictures".
#pragma once

#include "core/texels.hpp"

namespace ffnoise {

/// Of each channel: RGBA4444, or RGB565.
inline glm::ivec4 sixteen_bits_for(bool translucent) {
  return translucent ? glm::ivec4(4) : glm::ivec4(5, 6, 5, 0);
}

/// Leaves in each channel a level that so many bits can hold, or for 0 bits the level as it was.
void dither(Texels& texels, int width, const glm::ivec4& bits);

/// The top bits of each channel, with red's highest. Dithered texels lose nothing by it.
std::vector<std::uint16_t> in_16_bits(const Texels& texels, const glm::ivec4& bits);
/// The reverse. A channel of 0 bits is 255.
Texels from_16_bits(const std::vector<std::uint16_t>& words, const glm::ivec4& bits);

}  // namespace ffnoise
