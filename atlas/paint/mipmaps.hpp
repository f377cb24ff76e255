// A painted page at every size.
//
// Averaging squares of texels would blur twice, once here and once in GL's filter, and would let
// the space between charts into them. So each size is fitted by least squares: its texels are those
// whose linear filter comes nearest to the material, over the texels that show.
#pragma once

#include "core/texels.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// It repeats, as its texture will.
struct Painting {
  glm::ivec2 size{0};
  Texels colors;
  std::vector<std::uint8_t> weights;  ///< How much each texel matters; 0 if it was not painted.
};

/// Whether colours count by their alpha in a mean.
enum class Fourth { opacity, number };

/// Gives each texel that was not painted the mean of the nearest that were.
void fill_gaps(Painting& painting);

/// The painting's sides are powers of two.
Mipmaps mipmaps_of(Painting painting, Fourth fourth);
/// The same by means of squares, in which no texel reads beyond its own part of the painting.
Mipmaps mean_mipmaps_of(Painting painting, Fourth fourth);

}  // namespace ffnoise
