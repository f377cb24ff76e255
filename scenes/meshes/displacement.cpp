#include "scenes/meshes/displacement.hpp"

#include "materials/layers.hpp"
#include "multipass/geometry/displaced.hpp"

namespace ffnoise {
namespace {

constexpr double wanted_edge = 1.0 / 64;
constexpr double most_new_triangles = 2e6;

/// Roughly. Slivers are cut by their length, and the rest by their area.
double new_triangles(const Surface& surface, double edge) {
  double count = 0;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const Polygon triangle = surface.triangle(first);
    const double length = glm::length(triangle.box(&Corner::position).size()) / edge;
    if (length > 1)
      count += 3 * length + 5 * glm::length(triangle.area(&Corner::position)) / (edge * edge);
  }
  return count;
}

}  // namespace

RestMesh cut_for_displacement(const Mesh& mesh) {
  const Surface surface(mesh.triangles());
  double edge = wanted_edge;
  while (new_triangles(surface, edge) > most_new_triangles) edge *= 2;
  return subdivided(rest_mesh_of(surface), edge);
}

Mesh fine_enough(Mesh mesh, const Material& material) {
  if (most_displacement(material) == 0) return mesh;
  const RestMesh cut = cut_for_displacement(mesh);
  Mesh fine{{}, {}, cut.corners, mesh.units, cut.uvs, {}, mesh.lost};
  const bool lies_elsewhere = !mesh.coordinates.empty();
  (lies_elsewhere ? fine.coordinates : fine.positions).assign(cut.points.begin(), cut.points.end());
  for (const VertexSource& source : cut.sources) {
    if (lies_elsewhere) fine.positions.emplace_back(value_at(source, {&mesh.positions[0].x}));
    fine.normals.emplace_back(unit_or_zero(value_at(source, {&mesh.normals[0].x})));
  }
  return fine;
}

Mesh displaced(Mesh mesh, const Material& material) {
  if (most_displacement(material) == 0) return mesh;
  const Displaced moved(material, mesh.triangles());
  const Triangles& triangles = moved.triangles();
  if (mesh.coordinates.empty()) mesh.coordinates = mesh.positions;
  for (std::size_t i = 0; i < triangles.vertex_count; ++i) {
    mesh.positions[i] = VertexArray{triangles.positions}[i];
    mesh.normals[i] = VertexArray{triangles.normals}[i];
  }
  return mesh;
}

}  // namespace ffnoise
