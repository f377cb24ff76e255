// The leaves that a draw shows, gathered so that each tile is drawn by one call.
#pragma once

#include "surface_cache/cached_surface.hpp"

namespace ffnoise::cache {

/// Keeps its arrays from one draw to the next.
class FrameBatches {
 public:
  /// Of the leaves that have that side in view. The key frames are marked as drawn in `frame`. The
  /// batches last until the next call.
  const std::vector<DrawBatch>& gather(CachedSurface& surface, const Viewpoint& viewpoint,
                                       Side side, const Moment& moment, std::uint64_t frame);

 private:
  struct Leaf {
    const Node* node;
    Square tile;
    CrossFade textures;
  };

  static bool is_sent_as_it_is(const LeafPart& part, const Leaf& leaf);
  void add(const LeafPart& part, const Leaf& leaf, const glm::dvec3& mean);

  std::vector<Leaf> leaves_;
  std::vector<DrawBatch> batches_;
  LeafPart arrays_;
};

}  // namespace ffnoise::cache
