// OBJ, PLY, STL, glTF and 3DS files.
#pragma once

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// All of the file's surfaces, under their nodes' transforms. Throws InputError with a remedy.
Mesh read_mesh(const std::string& path);

}  // namespace ffnoise
