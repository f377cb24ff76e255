#include "scenes/meshes/placed_mesh.hpp"

#include "core/text.hpp"

namespace ffnoise {

glm::dvec3 origin_for(const OwnUnits& units, const std::string& name) {
  if (!(units.size > 1e-30 && units.size < 1e30)) {
    throw InputError(name + ": is " + number_text(units.size) +
                     " units wide, which the floats of a baked mesh cannot hold; scale it");
  }
  // From this many sizes out a float has 16 bits left for the mesh.
  return largest(glm::abs(units.centre)) > 256 * units.size ? units.centre : glm::dvec3(0);
}

PlacedMesh::PlacedMesh(const Mesh& mesh, const std::string& name)
    : origin(origin_for(mesh.units, name)), mesh_(mesh) {
  const auto& [centre, size] = mesh.units;
  for (const glm::vec3& position : mesh.positions)
    positions_.emplace_back(centre - origin + size * glm::dvec3(position));
}

Triangles PlacedMesh::triangles() const {
  Triangles placed = mesh_.triangles();
  if (placed.coordinates == nullptr) placed.coordinates = placed.positions;
  placed.positions = &positions_[0].x;
  return placed;
}

}  // namespace ffnoise
