// A mesh back in its own units and place, with the material still where the unit mesh has it.
#pragma once

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

class PlacedMesh {
 public:
  /// The mesh must outlive this. Throws InputError, under `name`, if floats cannot hold it.
  PlacedMesh(const Mesh& mesh, const std::string& name);

  [[nodiscard]] Triangles triangles() const;

  /// To be added to each position. It is 0 unless the mesh lies so far out, as a survey does, that
  /// floats would lose its detail.
  glm::dvec3 origin{0};

 private:
  const Mesh& mesh_;
  std::vector<glm::vec3> positions_;
};

}  // namespace ffnoise
