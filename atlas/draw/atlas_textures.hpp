// An atlas in one context.
#pragma once

#include <deque>

#include "atlas/draw/short_batches.hpp"
#include "atlas/draw/textured_draw.hpp"

namespace ffnoise {

/// The mesh's own UVs at the vertices of each page; or none.
using PageUvs = std::vector<std::vector<glm::vec2>>;

class AtlasTextures {
 public:
  /// Uploads the pages. The painter must outlive this.
  AtlasTextures(const Painter& painter, const Atlas& atlas);

  /// Of the same atlas, whose vertices may have moved. See BakedMesh::draw. The host's later units
  /// are turned off if `for_later_units` is null. Returns how it fell short, if it did.
  // NOLINTNEXTLINE(*-use-nodiscard)
  std::string_view draw(const Atlas& atlas, const PageUvs* for_later_units = nullptr) const;

 private:
  const Painter& painter_;
  TextureForm form_;
  std::deque<PageTextures> textures_;
  std::vector<std::vector<ShortBatch>> short_batches_;  ///< Of each page, for ES.
  std::optional<LightDirections> directions_;
  std::optional<SphereMap> sphere_map_;
  bool doubled_ = false;
};

}  // namespace ffnoise
