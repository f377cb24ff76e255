// Returns binary STL with blank facet normals, which exporters often leave wrong.
#pragma once

#include "scenes/meshes/prepare.hpp"

namespace ffnoise {

Prepared prepare_stl(std::string bytes, const std::string& path, Uvs uvs);

}  // namespace ffnoise
