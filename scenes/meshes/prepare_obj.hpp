// Keeps the v, vt, vn and f lines and the parts' numbers alone, so Assimp looks for no material
// library. Positions are brought to unit size in double precision, so survey coordinates survive
// Assimp's floats.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

Prepared prepare_obj(std::string bytes, const std::string& path, Uvs uvs);

}  // namespace ffnoise
