// A mesh back in its own units and place, with the material still where the unit mesh has it.
#pragma once

#include "scenes/meshes/mesh.hpp"

namespace ffnoise {

/// What is taken from each position. It is 0 unless the mesh lies so far out, as a survey does,
/// that floats would lose its detail. Throws InputError, under `name`, if floats cannot hold it.
glm::dvec3 origin_for(const OwnUnits& units, const std::string& name);

class PlacedMesh {
 public:
  /// The mesh must outlive this.
  PlacedMesh(const Mesh& mesh, const std::string& name);

  [[nodiscard]] Triangles triangles() const;

  glm::dvec3 origin;  ///< See origin_for.

 private:
  const Mesh& mesh_;
  std::vector<glm::vec3> positions_;
};

}  // namespace ffnoise
