// A primitive is the part of a glTF mesh that one call draws: vertices, and how they are joined.
#pragma once

#include "scenes/gltf/draco.hpp"
#include "scenes/meshes/mesh_input.hpp"

namespace ffnoise::gltf {

/// In the order of GL's numbers for them.
enum class Mode { points, lines, line_loop, line_strip, triangles, strip, fan };

/// What a node does to its mesh's vertices.
struct Pose {
  glm::dmat4 to_world{1};
  std::vector<double> weights;     ///< Of the morph targets, each of which shifts every vertex.
  std::vector<glm::dmat4> joints;  ///< If there are any, they take the place of `to_world`.
};

/// Points and lines have none.
bool has_triangles(const Field& primitive);

class Primitive {
 public:
  /// For one that has triangles. The pose must outlive this.
  Primitive(Asset& asset, const Field& primitive, const Pose& pose, Uvs uvs);

  [[nodiscard]] std::size_t triangle_count() const;
  /// Adds one instance.
  void add_to(Soup& soup, const glm::dmat4& to_node) const;

 private:
  /// Up to four joints of each vertex, and the share that each has in it.
  struct Influences {
    Accessor joints;
    Accessor weights;
  };

  /// With its morph targets added.
  [[nodiscard]] std::optional<Accessor> read_attribute(Asset& asset, const std::string& name,
                                                       std::size_t components) const;
  /// As its texture reads them: from the set that this names, or else the first.
  [[nodiscard]] Accessor read_uvs(Asset& asset) const;
  void read_influences(Asset& asset);
  [[nodiscard]] std::size_t vertex_of(std::size_t triangle, std::size_t corner) const;
  [[nodiscard]] glm::dmat4 to_world(std::size_t vertex) const;

  Field field_;
  const Pose& pose_;
  std::optional<DracoMesh> draco_;
  Mode mode_;
  Accessor positions_;
  Accessor indices_;
  std::optional<Accessor> normals_;
  std::optional<Accessor> uvs_;  ///< If they are wanted.
  std::vector<Influences> influences_;
};

}  // namespace ffnoise::gltf
