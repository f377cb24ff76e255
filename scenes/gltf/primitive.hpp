// A primitive is the part of a glTF mesh that one call draws: vertices, and how they are joined.
#pragma once

#include "scenes/gltf/draco.hpp"
#include "scenes/meshes/mesh_input.hpp"
#include "scenes/models/model.hpp"

namespace ffnoise::gltf {

/// In the order of GL's numbers for them.
enum class Mode { points, lines, line_loop, line_strip, triangles, strip, fan };

/// What a node does to its mesh's vertices.
struct Pose {
  glm::dmat4 to_world{1};
  std::vector<double> weights;     ///< Of the morph targets, each of which shifts every vertex.
  std::vector<glm::dmat4> joints;  ///< If there are any, they take the place of `to_world`.
};

/// A node's weights come before those of its mesh.
std::vector<double> morph_weights(const Field& node, const Field& mesh);

/// Empty if it has none. One with no name goes by its number, as "material 2".
std::string material_name(const Asset& asset, const Field& primitive);

inline std::string uv_attribute(std::size_t set) { return "TEXCOORD_" + std::to_string(set); }

/// The UVs that a primitive's texture reads: from the set that this names, or else the first.
struct UvSet {
  std::size_t number;
  Field transform;  ///< Its KHR_texture_transform, which may be absent.
};
UvSet uv_set_of(const Asset& asset, const Field& primitive);

/// Points and lines have none.
bool has_triangles(const Field& primitive);

/// Up to four joints of each vertex, and the share that each has in it.
struct Influences {
  Accessor joints;
  Accessor weights;
};

class Primitive {
 public:
  /// For one that has triangles. The pose must outlive this.
  Primitive(Asset& asset, const Field& primitive, const Pose& pose, Uvs uvs);

  [[nodiscard]] std::size_t triangle_count() const;
  /// Adds one instance.
  void add_to(Soup& soup, const glm::dmat4& to_node) const;

  [[nodiscard]] std::size_t vertex_of(std::size_t triangle, std::size_t corner) const;
  [[nodiscard]] glm::dmat4 to_world(std::size_t vertex) const;
  /// These of one instance.
  [[nodiscard]] model::Vertices vertices(const Indices& numbers, const glm::dmat4& to_node) const;
  /// If they are wanted. v runs up the picture.
  [[nodiscard]] glm::vec2 uv_at(std::size_t vertex) const;
  /// Both have an element for each vertex. The second is an attribute of a morph target.
  [[nodiscard]] std::optional<Accessor> attribute(Asset& asset, const std::string& name,
                                                  std::size_t components) const;
  [[nodiscard]] Accessor shifts(Asset& asset, const Field& reference, std::size_t components) const;
  /// JOINTS_0 with WEIGHTS_0, JOINTS_1 with WEIGHTS_1, and so on.
  [[nodiscard]] std::vector<Influences> influence_sets(Asset& asset) const;

 private:
  /// With its morph targets added.
  [[nodiscard]] std::optional<Accessor> read_attribute(Asset& asset, const std::string& name,
                                                       std::size_t components) const;
  [[nodiscard]] Accessor read_uvs(Asset& asset) const;
  [[nodiscard]] glm::dvec3 position_under(const glm::dmat4& matrix, std::size_t vertex) const;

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
