// What a tile holds besides its colours, put together from what a brush paints of each layer.
#pragma once

#include "atlas/paint/brush.hpp"

namespace ffnoise {

/// These two are as in AtlasPage. `to_light` is a unit vector.
TileColors paint_normals(Brush& brush, const Tile& tile, const Material& material,
                         const glm::dvec3& to_light);
TileColors paint_lighting_shares(Brush& brush, const Tile& tile, const Material& material);

/// The relief whose slopes the normals are, from the lowest that it could be to the highest. It has
/// 16 bits: the high eight in red, and the low in green.
TileColors paint_heights(Brush& brush, const Tile& tile, const Material& material);

}  // namespace ffnoise
