// Patterns of several layers that are lined up, as bricks and their mortar are, and stay so in a
// tile.
#pragma once

#include <vector>

#include "materials/tiling/repeat.hpp"

namespace ffnoise {

struct TiledPattern {
  Pattern pattern;
  Noise noise;    ///< As for nearest_repeating.
  RepeatBox box;  ///< In the pattern's own units.
  double scale;   ///< The mesh's units in one of those.
};

/// nearest_repeating of each. Those that are rotated alike, and whose frequencies are whole
/// multiples of each other's, are all changed in one way if any way serves them all.
std::vector<Pattern> nearest_repeating_together(const std::vector<TiledPattern>& all);

}  // namespace ffnoise
