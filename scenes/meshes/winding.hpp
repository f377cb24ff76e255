#pragma once

#include <cstdint>
#include <vector>

namespace ffnoise {

/// Turns triangles over until those that share an edge wind the same way, so that their normals
/// can be averaged. `corners` holds three point numbers for each triangle.
void wind_alike(std::vector<std::uint32_t>& corners);

}  // namespace ffnoise
