// The caller's triangles where they lie in the material, in arrays of our own.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "multipass/geometry/surface.hpp"

namespace ffnoise {

struct RestMesh {
  std::vector<glm::dvec3> points;
  std::vector<VertexSource> sources;   ///< One for each point.
  std::vector<std::uint32_t> corners;  ///< Three points for each triangle.
  std::vector<glm::vec2> uvs{};        ///< One for each point, or none.
  std::vector<glm::vec3> normals{};    ///< The same; see SheetTriangle.
  /// The same. Each group is for a material of its own, so no chart holds two, even where they
  /// meet.
  std::vector<std::uint32_t> groups{};
  /// The same. The triangles at these points are never cut: a skin would bend their pieces apart.
  std::vector<bool> uncut{};
};

/// Of the vertices that are in use.
RestMesh rest_mesh_of(const Surface& surface);

/// Halves edges until none is longer than `longest`. Whether an edge is halved depends on that edge
/// alone, so the triangles on its two sides agree and no crack opens. Triangles that are
/// `uncut` stay whole.
RestMesh subdivided(RestMesh mesh, double longest);

/// The source of a vertex that is a weighted sum of others, which have these `sources` and lie in
/// one of the caller's triangles.
VertexSource composed(const VertexSource& sum, const std::vector<VertexSource>& sources);
inline VertexSource source_of(std::uint32_t vertex) {
  return {{vertex, vertex, vertex}, {1, 0, 0}};
}

/// The weighted sum that a source stands for.
glm::dvec3 value_at(const VertexSource& source, const VertexArray& array);
/// The same, of normals that are first brought to unit length.
glm::dvec3 mean_normal_at(const VertexSource& source, const VertexArray& normals);

}  // namespace ffnoise
