#include "multipass/geometry/face_normals.hpp"

#include <cmath>

#include "multipass/geometry/topology.hpp"
#include "multipass/geometry/welding.hpp"

namespace ffnoise {

std::vector<glm::vec3> normals_from_faces(const std::vector<glm::vec3>& corners, double crease) {
  Welder welder(corners.size());
  for (const glm::vec3& corner : corners) welder.add(corner, glm::vec3(0));
  const CapturedShape points = welder.take();

  std::vector<std::vector<std::uint32_t>> corners_at(points.vertices.size());
  std::vector<glm::dvec3> faces;
  std::vector<double> angles;  // Weighting by these, it does not matter how a quad was cut.
  for (std::uint32_t corner = 0; corner < corners.size(); ++corner) {
    const glm::dvec3 from = corners[corner];
    const glm::dvec3 next = glm::dvec3(corners[next_corner(corner)]) - from;
    const glm::dvec3 last = glm::dvec3(corners[next_corner(next_corner(corner))]) - from;
    const glm::dvec3 across = glm::cross(next, last);
    corners_at[points.indices[corner]].push_back(corner);
    faces.push_back(unit_or_zero(across));
    angles.push_back(std::atan2(glm::length(across), glm::dot(next, last)));
  }

  const double least_cosine = std::cos(crease * pi / 180);
  std::vector<glm::vec3> normals;
  for (std::size_t corner = 0; corner < corners.size(); ++corner) {
    glm::dvec3 sum(0);
    for (const std::uint32_t other : corners_at[points.indices[corner]]) {
      if (glm::dot(faces[corner], faces[other]) >= least_cosine)
        sum += faces[other] * angles[other];
    }
    normals.emplace_back(unit_or_zero(sum));
  }
  return normals;
}

}  // namespace ffnoise
