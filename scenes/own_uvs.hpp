// A mesh's own UVs as a sheet to paint.
#pragma once

#include "atlas/sheet.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

struct OwnUvs {
  Sheet sheet;
  double left_out = 0;  ///< The share of the surface whose UVs are missing, or all but on a line.
};

/// UVs wrap, so a triangle is there once for each period that it reaches. The sheet has no
/// triangles if no UVs span any area. Throws InputError, under `name`, for UVs beyond reason.
OwnUvs sheet_of_uvs(const Soup& soup, const glm::ivec2& size, const std::string& name);

}  // namespace ffnoise
