// What works out a material at the texels of a tile: GL, or the CPU.
#pragma once

#include "atlas/paint/tile.hpp"

namespace ffnoise {

/// One for each texel of a tile. Those with no owner may hold anything.
using TileColors = std::vector<glm::vec4>;

/// In material space: one for each triangle of a tile, or none for no offset.
using TriangleOffsets = std::vector<glm::dvec3>;

class Brush {
 public:
  Brush() = default;
  Brush(const Brush&) = delete;
  Brush& operator=(const Brush&) = delete;
  virtual ~Brush() = default;

  /// Comes before a tile is painted. It may take the owner from a texel that it cannot paint.
  virtual void start(Tile& /*tile*/) {}
  /// Unlit. Here and below the material must stay where it is for as long as the brush is used.
  virtual TileColors colors(const Tile& tile, const Material& material) = 0;
  /// The height of its bump, in red, taken at its triangle's offset from each texel.
  virtual TileColors heights(const Tile& tile, const Material& material,
                             const TriangleOffsets& offsets) = 0;
};

}  // namespace ffnoise
