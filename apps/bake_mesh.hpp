// bake --mesh: a mesh with an atlas, or a picture in the mesh's own UVs.
#pragma once

#include "apps/commands.hpp"

namespace ffnoise {

bool is_saved_atlas(const std::string& path);

void bake_mesh(const Arguments& arguments, std::ostream& out);

}  // namespace ffnoise
