// A material's `scale`. It is worked into the other keys once, where a material comes in. From
// there on all lengths are the mesh's, and nothing reads `scale`.
#pragma once

#include "core/space.hpp"

namespace ffnoise {

/// The same material with a scale of 1.
Material in_mesh_units(Material material);

/// Moved so that what was at that point is at the origin. Its scale is 1.
Material seen_from(Material material, const glm::dvec3& point);

/// The width of a cell along an axis with this frequency. With none, any large width will do.
inline double cell_width(double frequency) { return frequency > 1e-12 ? 1 / frequency : 1000; }
/// Along the axis where it is least.
inline double cell_width(const Noise& noise) {
  return cell_width(largest(to_glm(noise.frequency)));
}

}  // namespace ffnoise
