// Where a glTF file's tree of nodes puts its meshes, their instances and their joints.
#pragma once

#include "scenes/gltf/accessor.hpp"

namespace ffnoise::gltf {

struct PlacedNode {
  Field node;
  glm::dmat4 to_world;
  bool visible;
  std::optional<std::size_t> parent;  ///< Its place in the same list.
};

/// Those of the default scene, or of the first; in a file with no scene, all.
std::vector<PlacedNode> nodes_in_scene(const Asset& asset);
/// Those of every scene, and of none.
std::vector<PlacedNode> all_nodes(const Asset& asset);

/// The copies of a node's mesh, by EXT_mesh_gpu_instancing. Without that there is one.
class Instances {
 public:
  Instances(Asset& asset, const Field& node);

  [[nodiscard]] std::size_t count() const { return count_.value_or(1); }
  [[nodiscard]] glm::dmat4 to_node(std::size_t instance) const;

 private:
  std::optional<std::size_t> count_;
  std::optional<Accessor> translations_;
  std::optional<Accessor> rotations_;
  std::optional<Accessor> scales_;
};

/// The joints of all skins, in the pose that their nodes have before any animation.
class Skeletons {
 public:
  explicit Skeletons(Asset& asset) : asset_(asset) {}

  /// From the node's mesh to the world, as each joint of its skin would take it. None with no skin.
  std::vector<glm::dmat4> joints_of(const Field& node);

 private:
  Asset& asset_;
  std::map<const ::Json::Value*, glm::dmat4> to_world_;  ///< Of each node, once a skin asks.
};

}  // namespace ffnoise::gltf
