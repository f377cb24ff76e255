// All that the cache keeps for one mesh.
#pragma once

#include <map>

#include "surface_cache/geometry/quadtree.hpp"
#include "surface_cache/geometry/viewpoint.hpp"
#include "surface_cache/tile_painter.hpp"
#include "surface_cache/timeline.hpp"

namespace ffnoise::cache {

/// What one draw asked for.
struct Sighting {
  View view;
  Side side;  ///< The other is culled or hidden.
  Moment moment;
};

/// A tile, as a draw would show it.
struct ShownTile {
  Square square;
  Rendering rendering;
};

struct CachedSurface {
  /// The base is the coarsest tile's mipmap of this number, and those after it.
  static constexpr int base_mipmap = 2;

  /// Of a material that is ready, and separate triangles. It paints nothing yet.
  CachedSurface(const Triangles& triangles, PaintJob job, bool sixteen_bits,
                const gl::Features& features);
  CachedSurface(const CachedSurface&) = delete;
  CachedSurface& operator=(const CachedSurface&) = delete;

  void bend(const Triangles& moved);

  /// The coarsest of the tiles over a leaf that have that level or more, or else the finest. One
  /// whose key frames are not on time counts as coarser than it is.
  std::optional<ShownTile> best_tile(const Square& leaf, int level, const Moment& moment);
  /// The one that a draw takes. Nothing stands for the base.
  std::optional<ShownTile> tile_to_draw(const Square& leaf, const Glimpse& glimpse,
                                        const Moment& moment);

  ChartedMesh mesh;
  Quadtree tree{mesh};
  TilePainter painter;
  Timeline timeline;
  TextureForm form;
  std::map<Square, KeyFrames> tiles;  ///< Each has a key frame.

  /// What is drawn where there is no tile. Its texels are kept, for a new context.
  AtlasPage base_texels;
  std::optional<PageTextures> base;
  std::optional<SphereMap> sphere_map;

  std::vector<Sighting> sightings;       ///< Since the last refresh.
  std::vector<Sighting> last_sightings;  ///< Of the last frame that drew any mesh.
};

}  // namespace ffnoise::cache
