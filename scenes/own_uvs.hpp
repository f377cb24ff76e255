// A mesh's own UVs as a sheet to paint.
#pragma once

#include "atlas/sheet.hpp"
#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

struct OwnUvs {
  Sheet sheet;
  std::vector<std::size_t> firsts;  ///< For each of its triangles, the soup's first corner of that.
  /// The share of the surface whose UVs are missing, stray, or all but on a line.
  double left_out = 0;
};

/// UVs wrap, so a triangle is there once for each period that it reaches. The sheet has no
/// triangles if no UVs span any area. Throws InputError, under `name`, for UVs beyond reason.
OwnUvs sheet_of_uvs(const Soup& soup, const glm::ivec2& size, const std::string& name);

}  // namespace ffnoise
