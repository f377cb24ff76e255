// The positions, normals and tangents of an atlas's vertices.
#pragma once

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// From the caller's vertices, which the pages' sources number. Throws InputError, and changes
/// nothing, if those are too few or not finite.
void pose(Atlas& atlas, const Triangles& triangles);

}  // namespace ffnoise
