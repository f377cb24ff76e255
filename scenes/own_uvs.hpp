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
/// The material is brought to the size of the soup, or of a `whole` that it is a part of.
OwnUvs sheet_of_uvs(const Soup& soup, const glm::ivec2& size, const std::string& name,
                    const std::optional<Box>& whole = {});

/// What users must know of a picture in the UVs of a mesh; see PaintedSheet::contested.
std::string left_out_warning(const OwnUvs& uvs);
std::string overlap_warning(double contested);

}  // namespace ffnoise
