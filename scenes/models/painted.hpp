// What painting makes of a model: pictures, and new triangles for the pieces that show them.
#pragma once

#include "atlas/paint/mipmaps.hpp"
#include "scenes/models/coats.hpp"
#include "scenes/models/patch.hpp"

namespace ffnoise::model {

/// Pictures of one size, which any number of coats may share.
struct Page {
  std::string label;  ///< For the names of files. It may be empty, or the same as another's.
  Painting colors;
  Painting normals{};  ///< Empty unless a coat on it has a bump.
  Painting finish{};   ///< Of Finishes::texel_at. Empty unless a coat's finish varies.
  bool translucent = false;
  bool emission_varies = false;
};

struct PaintedPatch {
  Patch patch;
  std::size_t page = 0;
  std::vector<glm::vec2> atlas_uvs{};  ///< None, if it keeps its own.
  std::vector<glm::vec4> tangents{};   ///< None, with no bump.

  [[nodiscard]] const std::vector<glm::vec2>& uvs() const {
    return atlas_uvs.empty() ? patch.uvs : atlas_uvs;
  }
};

struct PaintedModel {
  /// A piece has a patch for each page that it lies on.
  std::map<PieceAndCoat, std::vector<PaintedPatch>> patches;
  std::vector<Page> pages;
  std::string summary;
  std::vector<std::string> warnings;
};

}  // namespace ffnoise::model
