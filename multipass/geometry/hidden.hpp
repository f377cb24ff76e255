// Leaving out the triangles that the object's own nearer ones hide.
// Frisvad and Wyvill read an ID buffer back for this. Here a depth buffer on the CPU stands in.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// The indices of the other triangles. It errs towards visible, by a pixel all round, to allow for
/// GL's own rounding. It holds only if nothing is culled or clipped away, and nearer fragments win.
std::vector<std::uint32_t> unhidden_indices(const Surface& surface);

}  // namespace ffnoise
