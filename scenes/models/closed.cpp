#include "scenes/models/closed.hpp"

#include "surface_cache/geometry/shells.hpp"

namespace ffnoise::model {
namespace {

/// Along the mesh's longest side. Exporters round the two sides of a seam apart, though by less.
constexpr double steps_a_side = 1 << 20;

}  // namespace

bool show_only_fronts(const std::vector<const Piece*>& pieces) {
  Box bounds;
  for (const Piece* piece : pieces) {
    for (const glm::dvec3& position : piece->own.positions) bounds.include(position);
  }
  std::vector<glm::vec3> places;
  Indices corners;
  for (const Piece* piece : pieces) {
    for (const std::uint32_t corner : piece->corners)
      corners.push_back(static_cast<std::uint32_t>(places.size()) + corner);
    for (const glm::dvec3& position : piece->own.positions)
      places.emplace_back(glm::round(to_unit_size(position, bounds) * steps_a_side));
  }
  std::vector<glm::vec3> points;
  const Indices point_of = weld(places, points);
  Indices joints;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    const auto [a, b, c] =
        std::array{point_of[corners[i]], point_of[corners[i + 1]], point_of[corners[i + 2]]};
    if (a != b && b != c && c != a) joints.insert(joints.end(), {a, b, c});
  }
  const Indices shells = cache::shells_of(joints, edge_rings(joints));
  if (shells.empty()) return false;
  std::vector<BakedVertex> vertices;
  vertices.reserve(points.size());
  for (const glm::vec3& point : points)
    vertices.push_back({{point.x, point.y, point.z}, {}, {}, {}});
  return cache::outer_side_of(vertices, joints, shells) == cache::Side::front;
}

}  // namespace ffnoise::model
