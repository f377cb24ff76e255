// The textures of a baked scene, as pictures for the window.
#pragma once

#include "core/texels.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

struct AtlasLook {
  Texels pixels;
  std::string caption;
};

/// Textures count from 1: each page's colours, then its normals. The charts are outlined. Nothing,
/// if there is no texture of that number.
std::optional<AtlasLook> look_at_atlas(const std::vector<Atlas>& atlases, std::size_t number,
                                       const glm::ivec2& window);

}  // namespace ffnoise
