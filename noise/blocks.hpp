// One octave of solid noise at all the points of a block. It gives the basis's own values, in
// single precision, at a small part of the cost of asking for them one by one.
#pragma once

#include <vector>

#include "noise/basis.hpp"

namespace ffnoise {

struct Block {
  glm::dmat4 to_lattice;  ///< From (i, j, k) to cells. It keeps the three axes at right angles.
  glm::ivec3 size;
};

/// Gives s at each point, with i varying fastest.
using BlockFunction = std::vector<float> (*)(const Realization&, const Block&);

/// For any noise, and no faster than the definition.
std::vector<float> pointwise_block(const Realization& which, const Block& block);

/// For these two the block's axes must be the lattice's.
std::vector<float> perlin_block(const Realization& which, const Block& block);
std::vector<float> mnoise_block(const Realization& which, const Block& block);

std::vector<float> simplex_block(const Realization& which, const Block& block);
/// Of the cubic kernel, with no stretch.
std::vector<float> sparse_block(const Realization& which, const Block& block);
/// Of F1, F2 or F2 - F1, and not of cell noise.
std::vector<float> worley_block(const Realization& which, const Block& block);

}  // namespace ffnoise
