#include "scenes/meshes/displacement.hpp"

#include "atlas/unwrap/rest_mesh.hpp"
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

Mesh fine_enough(Mesh mesh, const Material& material) {
  if (most_displacement(material) == 0) return mesh;
  const Surface surface(mesh.triangles());
  double edge = wanted_edge;
  while (new_triangles(surface, edge) > most_new_triangles) edge *= 2;
  const RestMesh cut = subdivided(rest_mesh_of(surface), edge);
  Mesh fine{
      {cut.points.begin(), cut.points.end()}, {}, cut.corners, mesh.units, cut.uvs, {}, mesh.lost};
  for (const VertexSource& source : cut.sources)
    fine.normals.emplace_back(unit_or_zero(value_at(source, surface.normals)));
  return fine;
}

Mesh displaced(Mesh mesh, const Material& material) {
  if (most_displacement(material) == 0) return mesh;
  const Displaced moved(material, mesh.triangles());
  const Triangles& triangles = moved.triangles();
  mesh.coordinates = mesh.positions;
  for (std::size_t i = 0; i < triangles.vertex_count; ++i) {
    mesh.positions[i] = VertexArray{triangles.positions}[i];
    mesh.normals[i] = VertexArray{triangles.normals}[i];
  }
  return mesh;
}

}  // namespace ffnoise
