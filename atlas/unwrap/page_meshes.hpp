// From packed charts to each page's own vertices and triangles.
#pragma once

#include "atlas/unwrap/layout.hpp"

namespace ffnoise {

/// A vertex on the border of several charts becomes one for each.
Layout page_meshes(const RestMesh& mesh, const Charts& charts, const Packed& packed,
                   const glm::ivec2& page_size, int gutter);

}  // namespace ffnoise
