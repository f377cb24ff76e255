// A closed surface that passes through itself can turn its inside out, as a thin one does when it
// is displaced too far. Its topology and its volume do not tell.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise::cache {

/// Whether a ray from outside meets the back of a triangle first; with a `winding` of -1, the
/// front. The rays run both ways along each axis, 64 to a side of the mesh's box, so a smaller part
/// can be missed.
bool is_partly_inside_out(const std::vector<BakedVertex>& vertices, const Indices& corners,
                          double winding);

}  // namespace ffnoise::cache
