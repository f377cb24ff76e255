// Checks the start and the length, and returns the bytes as they are.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

Prepared prepare_3ds(std::string bytes, const std::string& path, Uvs uvs);

}  // namespace ffnoise
