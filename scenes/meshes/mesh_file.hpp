// OBJ, PLY, STL, glTF and 3DS files.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

/// All of the file's surfaces, under their nodes' transforms. Throws InputError with a remedy.
Mesh read_mesh(const std::string& path);
/// The same as they are in the file. If UVs are wanted, those that it lacks are zero.
Soup read_soup(const std::string& path, Uvs uvs);

}  // namespace ffnoise
