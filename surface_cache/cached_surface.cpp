#include "surface_cache/cached_surface.hpp"

namespace ffnoise::cache {

CachedSurface::CachedSurface(const Triangles& triangles, PaintJob job, bool sixteen_bits,
                             const gl::Features& features)
    : mesh(triangles, has_bump(job.material)),
      painter(mesh, std::move(job), features),
      timeline(
          pace_of(painter.job().material, painter.evaluator(), Surface(triangles).material_bounds)),
      form{is_translucent(painter.job().material), has_bump(painter.job().material), false,
           sixteen_bits} {}

void CachedSurface::bend(const Triangles& moved) {
  mesh.bend(moved);
  tree.follow_the_mesh();
}

std::optional<ShownTile> CachedSurface::best_tile(const Square& leaf, int level,
                                                  const Moment& moment) {
  std::optional<ShownTile> best;
  const auto is_stale = [](const Rendering& one) { return one.fit == Rendering::Fit::stale; };
  for (int coarser = leaf.level; coarser >= 0; --coarser) {
    if (best && !is_stale(best->rendering) && coarser < level) break;
    const auto tile = tiles.find(leaf.ancestor(coarser));
    if (tile == tiles.end()) continue;
    const Rendering rendering = timeline.rendering(tile->second, moment);
    // Finer key frames that are right beat coarser ones that are late.
    if (!best ||
        (is_stale(best->rendering) ? !is_stale(rendering) : rendering.fit <= best->rendering.fit))
      best = {tile->first, rendering};
  }
  return best;
}

std::optional<ShownTile> CachedSurface::tile_to_draw(const Square& leaf, const Glimpse& glimpse,
                                                     const Moment& moment) {
  // From this level on GL reads mipmaps alone, so a finer tile would look no different.
  const double level = std::min(std::ceil(glimpse.level), double{deepest_level});
  return best_tile(leaf, level > 0 ? static_cast<int>(level) : 0, moment);
}

}  // namespace ffnoise::cache
