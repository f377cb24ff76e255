// A page's triangles under 16-bit indices, which are all that OpenGL ES has.
#pragma once

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

struct ShortBatch {
  std::size_t first_vertex;  ///< The indices count from it.
  std::size_t vertex_count;  ///< From there to the last that they use.
  std::vector<std::uint16_t> indices;
};

/// There is one, unless the page has over 65,536 vertices.
std::vector<ShortBatch> short_batches(const AtlasPage& page);

}  // namespace ffnoise
