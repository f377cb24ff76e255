// Normals for triangles that have none.
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise {

/// For each corner, towards the side from which its triangle runs anticlockwise. It is the mean
/// over the faces at that point that lean from its own by less than `crease` degrees.
std::vector<glm::vec3> normals_from_faces(const std::vector<glm::vec3>& corners, double crease);

}  // namespace ffnoise
