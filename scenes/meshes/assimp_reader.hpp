// Assimp's part in reading OBJ, PLY, STL and 3DS: it cuts polygons into triangles, and places
// nodes.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

/// `extension` is that of the prepared bytes, and `path` is for messages. Throws InputError.
Soup import_soup(Prepared prepared, std::string_view extension, const std::string& path, Uvs uvs);

}  // namespace ffnoise
