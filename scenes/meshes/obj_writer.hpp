// An atlas of one page as the texts of an OBJ file and of its material library.
#pragma once

#include "core/space.hpp"
#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// The files beside it, with no folder.
struct ObjNames {
  std::string library;
  std::string colors;
  std::string opacity;
  std::string normals;
};

/// `origin` is added to each position.
std::string obj_of(const Atlas& atlas, const glm::dvec3& origin, const ObjNames& names);
std::string mtl_of(const Atlas& atlas, const ObjNames& names);

}  // namespace ffnoise
