// The positions, normals and tangents of an atlas's vertices.
#pragma once

#include <glm/vec2.hpp>

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// From the caller's vertices, which the pages' sources number. Throws InputError, and changes
/// nothing, if those are too few or not finite.
void pose(Atlas& atlas, const Triangles& triangles);
/// `pose` does this for the pages that have a normal map.
void find_tangents(AtlasPage& page);

/// The caller's UVs, at each of the page's vertices.
std::vector<glm::vec2> own_uvs_of(const AtlasPage& page, const Triangles& triangles);

}  // namespace ffnoise
