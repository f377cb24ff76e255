#include "surface_cache/geometry/charted_mesh.hpp"

#include <utility>

#include "atlas/pose.hpp"
#include "atlas/unwrap/layout.hpp"

namespace ffnoise::cache {
namespace {

/// Shifted by odd amounts, so that no vertex lies on a square's side, nor an edge on its corner.
glm::dvec2 place_of(const BakedVertex& vertex) {
  return (glm::dvec2(vertex.uv[0], vertex.uv[1]) + glm::dvec2(pi, std::sqrt(2.0)) / 2048.0) /
         (1 + 4.0 / 2048);
}

Atlas charts_of(const Surface& surface) {
  LayoutWishes wishes;
  wishes.largest_side = largest_page;
  wishes.square = true;
  Atlas atlas = lay_out(rest_mesh_of(surface), wishes).atlas;
  atlas.pages.resize(1);
  return atlas;
}

}  // namespace

ChartedMesh::ChartedMesh(const Triangles& triangles, bool with_tangents)
    : with_tangents_(with_tangents) {
  const Surface surface(triangles);
  atlas_ = charts_of(surface);
  bend(triangles);
  if (triangles.uvs != nullptr) own_uvs_ = own_uvs_of(page(), triangles);
  std::vector<glm::vec3> positions;
  for (std::size_t i = 0; i < vertices().size(); ++i) {
    places_.push_back(place_of(vertices()[i]));
    points_.push_back(value_at(page().sources[i], surface.coordinates));
    if (has_normals()) normals_.emplace_back(mean_normal_at(page().sources[i], surface.normals));
    positions.emplace_back(to_glm(vertices()[i].position));
  }
  std::vector<glm::vec3> different;
  const Indices joint_of = weld(positions, different);
  for (const std::uint32_t vertex : corners()) joints_.push_back(joint_of[vertex]);
  find_painters();
  const Indices rings = edge_rings(joints_);
  find_seams(rings);
  shells_ = shells_of(joints_, rings);
  find_outer_side();
}

void ChartedMesh::bend(const Triangles& moved) {
  pose(atlas_, moved);
  if (with_tangents_ && has_normals()) find_tangents(atlas_.pages[0]);
  find_outer_side();
}

std::array<std::uint32_t, 2> ChartedMesh::ends_of(std::uint32_t corner) const {
  const std::uint32_t next = next_corner(corner);
  return joints_[corner] <= joints_[next] ? std::array{corner, next} : std::array{next, corner};
}

std::optional<SheetTriangle> ChartedMesh::to_paint(std::uint32_t triangle) const {
  if (!paints_[triangle]) return std::nullopt;
  SheetTriangle painted{};
  int k = 0;
  for (const std::uint32_t corner : corners_of(triangle)) {
    const std::uint32_t vertex = corners()[corner];
    painted.texels[k] = places_[vertex];
    painted.points[k] = points_[vertex];
    if (!own_uvs_.empty()) painted.uvs[k] = own_uvs_[vertex];
    if (!normals_.empty()) painted.normals[k] = normals_[vertex];
    painted.on_border[k++] = on_border_[corner];
  }
  return painted;
}

void ChartedMesh::find_painters() {
  std::vector<glm::dvec3> places;
  std::vector<glm::dvec3> different;
  for (const glm::dvec2& place : places_) places.emplace_back(place, 0);
  const Indices place_numbers = weld(places, different);
  Indices placed;
  for (const std::uint32_t vertex : corners()) placed.push_back(place_numbers[vertex]);
  const Indices originals = first_of_doubles(placed);
  for (std::uint32_t triangle = 0; triangle < triangle_count(); ++triangle) {
    const auto [a, b, c] = corners_of(triangle);
    const glm::dvec3& start = points_[corners()[a]];
    const bool has_area =
        wedge(place_at(b) - place_at(a), place_at(c) - place_at(a)) != 0 &&
        glm::cross(points_[corners()[b]] - start, points_[corners()[c]] - start) != glm::dvec3(0);
    paints_.push_back(has_area && originals[triangle] == triangle);
    doubled_ = doubled_ || (has_area && originals[triangle] != triangle);
  }
}

void ChartedMesh::find_seams(const Indices& rings) {
  seams_.resize(rings.size(), nothing);
  on_border_.resize(rings.size(), true);
  const auto lie_alike = [&](std::uint32_t one, std::uint32_t other) {
    const auto [a, b] = ends_of(one);
    const auto [c, d] = ends_of(other);
    return place_at(a) == place_at(c) && place_at(b) == place_at(d);
  };
  for (std::uint32_t corner = 0; corner < rings.size(); ++corner) {
    const std::uint32_t next = rings[corner];
    if (next == corner || joints_[corner] == joints_[next_corner(corner)]) continue;
    if (lie_alike(corner, next)) {
      on_border_[corner] = !paints_[next / 3] || rings[next] != corner;
      continue;
    }
    for (std::uint32_t one = corner; seams_[one] == nothing; one = rings[one])
      seams_[one] = rings[one];
  }
}

/// A bend can part vertices that were at one position, as when a lid opens.
bool ChartedMesh::joints_hold() const {
  std::vector<const BakedVertex*> firsts(vertices().size());
  for (std::uint32_t corner = 0; corner < joints_.size(); ++corner) {
    const BakedVertex& vertex = vertices()[corners()[corner]];
    const BakedVertex*& first = firsts[joints_[corner]];
    if (first == nullptr) first = &vertex;
    if (first->position != vertex.position) return false;
  }
  return true;
}

void ChartedMesh::find_outer_side() {
  const bool closed = !shells_.empty() && !doubled_ && joints_hold();
  outer_side_ = closed ? outer_side_of(vertices(), corners(), shells_) : Side::both;
}

}  // namespace ffnoise::cache
