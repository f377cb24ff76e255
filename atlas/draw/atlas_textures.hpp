// An atlas in one context, and the ordinary textured draw of it.
//
// A bump multiplies the light by 1 + S . L, as materials/bump.hpp does: S is the slope in the
// normal map, and L the way to the first light, both along the surface. GL's lights fill the
// vertex's colour, so L comes in texture coordinates, through a texture whose red is s and whose
// green is t.
#pragma once

#include <deque>

#include "atlas/draw/short_batches.hpp"
#include "multipass/run/painter.hpp"

namespace ffnoise {

class AtlasTextures {
 public:
  /// Uploads the pages. The painter must outlive this.
  AtlasTextures(const Painter& painter, const Atlas& atlas);

  /// Of the same atlas, whose vertices may have moved. See BakedMesh::draw.
  void draw(const Atlas& atlas) const;

 private:
  struct Page {
    std::optional<gl::Texture> colors;
    std::optional<gl::Texture> bump;  ///< Its slopes; or with no dot3, the colours in relief.
    std::vector<ShortBatch> batches;  ///< For ES.
  };
  struct Unit;
  struct Drawing;

  enum class Overlay { relief, highlight };
  void draw_over(const Atlas& atlas, Overlay overlay) const;

  const gl::Api& gl_;
  const gl::Capabilities& can_;
  bool by_dot3_;  ///< As it was at the upload. The self-tests may have run since.
  std::deque<Page> pages_;
  std::optional<gl::Texture> directions_;
  bool doubled_ = false;  ///< Whether a second draw would reach some pixels twice.
};

}  // namespace ffnoise
