// Walks the body against the header, and returns text PLY with positions, normals, UVs and faces
// alone.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

Prepared prepare_ply(std::string bytes, const std::string& path, Uvs uvs);

}  // namespace ffnoise
