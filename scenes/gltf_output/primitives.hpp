// A patch as a primitive of glTF.
#pragma once

#include "scenes/gltf_output/document.hpp"
#include "scenes/models/painted.hpp"

namespace ffnoise::gltf {

/// With its indices, positions, normals and tangents, and with these UVs as its first set. It has
/// no material yet.
Value primitive_of(Document& document, const model::PaintedPatch& painted,
                   const std::vector<glm::vec2>& uvs);

}  // namespace ffnoise::gltf
