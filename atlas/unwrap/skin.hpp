// A mesh as the surface that charts are cut from. Its triangles are called faces. They are joined
// wherever they meet, however the caller numbered or wound them; each has some area; and no two
// lie on the same three points.
#pragma once

#include "atlas/unwrap/rest_mesh.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise {

struct Skin {
  explicit Skin(const RestMesh& mesh);

  [[nodiscard]] std::uint32_t face_count() const {
    return static_cast<std::uint32_t>(areas.size());
  }
  [[nodiscard]] const glm::dvec3& point_at(std::uint32_t corner) const {
    return points[corners[corner]];
  }
  /// Across the edge that leaves a corner; or `nothing`, at a hole or where three faces meet.
  [[nodiscard]] std::uint32_t neighbour(std::uint32_t corner) const {
    return twins[corner] == nothing ? nothing : twins[corner] / 3;
  }
  [[nodiscard]] double edge_length(std::uint32_t corner) const {
    return glm::distance(point_at(corner), point_at(next_corner(corner)));
  }

  std::vector<glm::dvec3> points;
  Indices corners;  ///< Three points for each face.
  Indices twins;    ///< See twin_edges.
  std::vector<glm::dvec3> normals, middles;
  std::vector<double> areas;
  double area = 0;
  double diagonal = 0;  ///< Of its box.

  Indices point_of;  ///< For each of the mesh's points.
  Indices face_of;   ///< For each of the mesh's triangles; `nothing` if it has no area.
};

/// A face's three corners.
constexpr std::array<std::uint32_t, 3> corners_of(std::uint32_t face) {
  return {3 * face, 3 * face + 1, 3 * face + 2};
}

}  // namespace ffnoise
