// Meshes under a material's displacement.
#pragma once

#include "atlas/unwrap/rest_mesh.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// Cut up until no edge is longer than 1/64, so that there are vertices to move; or less finely,
/// if that would add millions.
RestMesh cut_for_displacement(const Mesh& mesh);
/// The same as a mesh. A material with no displacement leaves it as it is.
Mesh fine_enough(Mesh mesh, const Material& material);

Mesh displaced(Mesh mesh, const Material& material);

}  // namespace ffnoise
