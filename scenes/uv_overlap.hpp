// Why a mesh's own UVs lie on each other, where each group of its faces was meant to have a picture
// of its own.
#pragma once

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// Of the triangle that starts at that corner; or 0, unless it lies within one tile.
int udim_tile(const Soup& soup, std::size_t first);

/// "the UDIM tiles 1001 and 1002", or `the parts "seat" and "back"`; or empty, if no two of those
/// cover the same texels. UDIM numbers the unit squares of the UV plane from 1001, ten to a row.
std::string overlapping_groups(const Soup& soup);

}  // namespace ffnoise
