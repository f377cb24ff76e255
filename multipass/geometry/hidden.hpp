// Leaving out the triangles that the object's own nearer ones hide.
// Frisvad and Wyvill read an ID buffer back for this. Here a depth buffer on the CPU stands in.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// The triangles that GL does not cull, by how they run on the screen.
enum class Faces { all, anticlockwise, clockwise };

/// The indices of the triangles that the object's own faces do not hide. It errs towards visible,
/// by a pixel all round, to allow for GL's own rounding. It holds only if each pixel shows the
/// nearest of those faces at its centre.
std::vector<std::uint32_t> unhidden_indices(const Surface& surface, Faces drawn);

/// The indices of the triangles that GL would not cull. It costs far less, and holds under any
/// state.
std::vector<std::uint32_t> unculled_indices(const Triangles& triangles, const glm::dmat4& to_clip,
                                            Faces drawn);

}  // namespace ffnoise
