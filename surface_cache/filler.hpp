// Painting the tiles that a refresh has chosen: by GL where a mesh's painter tries that, and else
// on all cores.
#pragma once

#include "surface_cache/cached_surface.hpp"

namespace ffnoise::cache {

struct Order {
  CachedSurface* surface;
  Square square;
  double seconds;
  std::optional<PaintedTile> painted{};
};

class Filler {
 public:
  /// What it may hold while GL paints, out of a limit for the whole cache. It is 0 if that would
  /// be over half of the limit, and then GL does not paint.
  static std::size_t scratch_bytes(std::size_t limit);

  /// All GL state and all pixels are as they were afterwards.
  void paint(std::vector<Order>& orders, const Painter& tested, std::size_t limit);

  /// Of the textures of plans. With `lost`, it makes no GL call.
  void release(bool lost);

 private:
  void paint_by_gl(std::vector<Order>& orders, const Painter& tested, std::size_t limit);

  /// Its own, so that its textures count against the cache's limit and not that of live draws.
  std::optional<Painter> painter_;
};

}  // namespace ffnoise::cache
