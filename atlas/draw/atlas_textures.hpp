// An atlas in one context.
#pragma once

#include <deque>

#include "atlas/draw/short_batches.hpp"
#include "atlas/draw/textured_draw.hpp"

namespace ffnoise {

class AtlasTextures {
 public:
  /// Uploads the pages. The painter must outlive this.
  AtlasTextures(const Painter& painter, const Atlas& atlas);

  /// Of the same atlas, whose vertices may have moved and whose texels may have gone. See
  /// BakedMesh::draw. Returns how it fell short, if it did.
  // NOLINTNEXTLINE(*-use-nodiscard)
  std::string_view draw(const Atlas& atlas, bool keeps_later_units = false) const;

 private:
  const Painter& painter_;
  TextureForm form_;
  std::deque<PageTextures> textures_;
  std::vector<std::vector<ShortBatch>> short_batches_;  ///< Of each page, for ES.
  std::vector<glm::dvec3> mean_colors_;
  std::optional<LightDirections> directions_;
  std::optional<SphereMap> sphere_map_;
  bool doubled_ = false;
};

}  // namespace ffnoise
