#include "scenes/meshes/placed_mesh.hpp"

#include "core/text.hpp"

namespace ffnoise {

PlacedMesh::PlacedMesh(const Mesh& mesh, const std::string& name) : mesh_(mesh) {
  const auto& [centre, size] = mesh.units;
  if (!(size > 1e-30 && size < 1e30)) {
    throw InputError(name + ": is " + number_text(size) +
                     " units wide, which the floats of a baked mesh cannot hold; scale it");
  }
  // From this many sizes out a float has 16 bits left for the mesh.
  if (largest(glm::abs(centre)) > 256 * size) origin = centre;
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
