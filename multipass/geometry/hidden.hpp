// The triangles that the object's own nearer ones hide, which no source need draw.
// Frisvad and Wyvill read an ID buffer back for this. Here a depth buffer on the CPU stands in.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// One for each triangle. It errs towards visible, by a pixel all round, so GL's own rounding
/// cannot disagree. It holds only if nothing is culled or clipped away, and nearer fragments win.
std::vector<bool> find_hidden(const Surface& surface);

}  // namespace ffnoise
