// The distance from a trunk as a texture coordinate. GL interpolates it linearly, which is right
// along a radius and cuts a chord across one. So large triangles are cut into wedges about the
// trunk, so narrow that a chord is within a tenth of a pixel of its arc.
#pragma once

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

struct WedgeVertex {
  glm::vec3 position;
  glm::vec3 radius;  ///< In x. Whole rings may have been taken from it.
};

/// `to_section` takes a place in the material to x and y across the trunk, in rings. Gives three
/// vertices for each piece of the triangles that need cutting; or, of a flat surface, of its plane.
std::vector<WedgeVertex> cut_into_wedges(const Surface& surface, const glm::dmat4& to_section);

/// The same radius at each of the surface's own vertices.
std::vector<glm::vec3> vertex_radii(const Surface& surface, const glm::dmat4& to_section);

}  // namespace ffnoise
