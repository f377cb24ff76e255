// Meshes made by code.
#pragma once

#include <string_view>

#include "scenes/meshes/mesh.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise {

struct Shape {
  std::string_view name;
  std::string_view summary;
  Soup (*soup)();

  /// With units in which it is one long, as its mesh is.
  [[nodiscard]] Soup unit_soup() const;
  [[nodiscard]] Mesh make(Uvs uvs = Uvs::ignored) const;
};

const std::vector<Shape>& shapes();

/// The square from -0.5 to 0.5 in the plane z = 0.
Mesh make_quad();

}  // namespace ffnoise
