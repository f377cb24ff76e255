#include "surface_cache/cached_surface.hpp"

#include <limits>

#include "materials/own_lighting.hpp"

namespace ffnoise::cache {
namespace {

/// A key frame that is not on time looks as bad as a tile that is so much coarser.
double levels_lost(Rendering::Fit fit) {
  if (fit == Rendering::Fit::right) return 0;
  return fit == Rendering::Fit::late ? 1.5 : deepest_level + 2;
}

}  // namespace

CachedSurface::CachedSurface(const Triangles& triangles, PaintJob job, bool sixteen_bits,
                             const gl::Features& features)
    : mesh(triangles, has_bump(job.material)),
      painter(mesh, std::move(job), features),
      timeline(
          pace_of(painter.job().material, painter.evaluator(), Surface(triangles).material_bounds)),
      form{is_translucent(painter.job().material), has_bump(painter.job().material), false,
           sixteen_bits} {
  form.term_maps = TermMaps(lightings_of(painter.job().material));
}

void CachedSurface::bend(const Triangles& moved) {
  mesh.bend(moved);
  tree.follow_the_mesh();
}

std::optional<ShownTile> CachedSurface::best_tile(const Square& leaf, int level,
                                                  const Moment& moment) {
  std::optional<ShownTile> best;
  double most_worth = -std::numeric_limits<double>::infinity();
  for (int coarser = leaf.level; coarser >= 0 && coarser >= most_worth; --coarser) {
    const auto tile = tiles.find(leaf.ancestor(coarser));
    if (tile == tiles.end()) continue;
    const Rendering rendering = timeline.rendering(tile->second, moment);
    const double worth = std::min(coarser, level) - levels_lost(rendering.fit);
    if (worth < most_worth) continue;
    most_worth = worth;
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
