// Vertices that a material has moved along their normals. Fixed-function GL cannot read a texture
// at a vertex, so the CPU moves them. The material stays where they were.
// Gustavson, "Procedural Textures in GLSL", figure 1.1.
#pragma once

#include "multipass/geometry/surface.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise {

class Displaced {
 public:
  /// Of separate triangles. Throws InputError if they are unsound, or lack what the material needs.
  Displaced(const Material& material, const Triangles& given);
  Displaced(const Displaced&) = delete;
  Displaced& operator=(const Displaced&) = delete;

  /// Those that were given, if the material has no displacement. They point into this, and into
  /// those.
  [[nodiscard]] const Triangles& triangles() const { return triangles_; }
  /// New positions and normals for the same vertices, displaced in the same way.
  Triangles bent(const Triangles& moved);

 private:
  /// Vertices in one place move as one, or the mesh would crack along its sharp edges and seams.
  struct Vertex {
    std::uint32_t number;
    std::uint32_t place;
    std::uint32_t side;  ///< Those of one place and one normal stay smooth with each other.
  };

  void find_vertices(const Surface& surface);
  [[nodiscard]] std::vector<glm::dvec3> ways_out(const VertexArray& normals) const;
  [[nodiscard]] std::vector<glm::dvec3> slopes(const VertexArray& positions) const;

  Triangles triangles_;
  std::vector<Vertex> vertices_;  ///< Those in use, by place and then by normal.
  Indices corners_;               ///< Into those.
  std::vector<double> heights_;   ///< Of each place.
  std::vector<glm::vec3> positions_, normals_;
};

}  // namespace ffnoise
