// The textures that a pass reads, for the viewer and the lesson to show.
#pragma once

#include <map>

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Rows from the bottom.
struct Swatch {
  std::string caption;
  glm::ivec2 size{0};
  Texels pixels;
};

/// Of a pass with many, such as one for each plane of a lattice, only the first of each kind.
std::vector<gl::TextureRecipe> textures_of(const Pass& pass);

/// Bakes each texture once.
class Swatches {
 public:
  /// Its first slice, or as much of that as is worth showing. One that GL draws, or that scrolls,
  /// has a caption and no pixels. It lasts until the next call.
  const Swatch& of(const gl::TextureRecipe& texture);

 private:
  std::map<gl::TextureKey, Swatch> made_;
};

}  // namespace ffnoise
