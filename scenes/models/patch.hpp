// A patch is some of a piece's triangles, with the vertices that painting gives them.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "scenes/models/model.hpp"

namespace ffnoise::model {

struct Patch {
  Vertices own;
  Vertices rest;  ///< See Instance.
  std::vector<glm::vec2> uvs;
  Indices corners;
  std::vector<VertexSource> sources;  ///< Among the file's vertices.
};

Patch patch_of(const Piece& piece, const Instance& instance);

/// Its vertices are weighted sums of the patch's, each from one triangle.
Patch resampled(const Patch& patch, const std::vector<VertexSource>& sums, Indices corners);
/// The same of those sums alone that the corners use. `used` gets their numbers.
Patch selected(const Patch& patch, const std::vector<VertexSource>& sums, Indices corners,
               Indices& used);

/// If it has no normals, each triangle gets vertices of its own with flat ones.
Patch with_normals(Patch patch, const Instance& instance);

/// Cut finer, and moved by the material's displacement. It has normals.
Patch displaced(const Patch& patch, const Material& material, const Instance& instance,
                const OwnUnits& units);

/// A corner for each of its corners, where it lies in the material.
Soup soup_of(const Patch& patch);

/// As BakedVertex has them, for these UVs.
std::vector<glm::vec4> tangents_of(const Patch& patch, const std::vector<glm::vec2>& uvs);

}  // namespace ffnoise::model
