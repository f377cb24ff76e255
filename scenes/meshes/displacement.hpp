// Meshes under a material's displacement.
#pragma once

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// Cut up until no edge is longer than 1/64, so that there are vertices to move; or less finely,
/// if that would add millions. A material with no displacement leaves it as it is.
Mesh fine_enough(Mesh mesh, const Material& material);

Mesh displaced(Mesh mesh, const Material& material);

}  // namespace ffnoise
