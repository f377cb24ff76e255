#include "scenes/gltf/nodes.hpp"

#include <set>

namespace ffnoise::gltf {
namespace {

/// A node should have one parent. One with more is placed under each, this many times in all.
constexpr std::size_t most_repeated_nodes = 100'000;

const glm::dvec4 no_rotation(0, 0, 0, 1);

/// Scales, rotates by a quaternion (x, y, z, w) of any length, and moves.
glm::dmat4 composed(const glm::dvec3& move, const glm::dvec4& quaternion, const glm::dvec3& scale) {
  const glm::dvec4 unit = quaternion == glm::dvec4(0) ? no_rotation : glm::normalize(quaternion);
  const glm::dvec3 axis(unit);
  glm::dmat3 rotated(1);
  for (int k = 0; k < 3; ++k)
    rotated[k] += 2.0 * glm::cross(axis, glm::cross(axis, rotated[k]) + unit.w * rotated[k]);
  return translation(move) * glm::dmat4(rotated) * scaling(scale);
}

/// A node should have a matrix or its parts. Exporters that write both leave one of them idle.
glm::dmat4 to_parent(const Field& node) {
  const glm::dmat4 matrix = node["matrix"].matrix();
  if (matrix != glm::dmat4(1)) return matrix;
  return composed(node["translation"].vector_or(3, glm::dvec4(0)),
                  node["rotation"].vector_or(4, no_rotation),
                  node["scale"].vector_or(3, glm::dvec4(1)));
}

std::vector<Field> nodes_named(const Asset& asset, const Field& references) {
  std::vector<Field> nodes;
  for (const Field& reference : references.items()) nodes.push_back(asset.get("nodes", reference));
  return nodes;
}

std::vector<Field> nodes_with_no_parent(const Asset& asset) {
  const std::vector<Field> all = asset.root["nodes"].items();
  std::set<const ::Json::Value*> children;
  for (const Field& node : all) {
    for (const Field& child : nodes_named(asset, node["children"]))
      children.insert(child.identity());
  }
  std::vector<Field> roots;
  for (const Field& node : all) {
    if (children.count(node.identity()) == 0) roots.push_back(node);
  }
  return roots;
}

std::vector<PlacedNode> trees_from(const Asset& asset, const std::vector<Field>& roots) {
  std::vector<PlacedNode> placed;
  std::set<const ::Json::Value*> seen;
  const auto place = [&](const Field& node, const glm::dmat4& above, bool visible,
                         std::optional<std::size_t> parent) {
    seen.insert(node.identity());
    if (placed.size() > seen.size() + most_repeated_nodes)
      node.fail("is in or under a circle of nodes, or has too many parents");
    placed.push_back({node, above * to_parent(node),
                      visible && node.extension("KHR_node_visibility")["visible"].truth_or(true),
                      parent});
  };
  for (const Field& root : roots) place(root, glm::dmat4(1), true, {});
  for (std::size_t next = 0; next < placed.size();) {
    const PlacedNode parent = placed[next++];
    for (const Field& child : nodes_named(asset, parent.node["children"]))
      place(child, parent.to_world, parent.visible, next - 1);
  }
  return placed;
}

/// glTF 1.0 lists a skin's joints by names, which are found under the skinned node's skeletons.
std::vector<Field> joints_by_name(const Asset& asset, const Field& node, const Field& names) {
  std::map<std::string, Field> named;
  for (const PlacedNode& joint : trees_from(asset, nodes_named(asset, node["skeletons"]))) {
    if (const Field name = joint.node["jointName"]) named.emplace(name.text(), joint.node);
  }
  std::vector<Field> joints;
  for (const Field& name : names.items()) {
    if (named.count(name.text()) == 0)
      name.fail("names a joint that is in no skeleton of the node");
    joints.push_back(named.at(name.text()));
  }
  return joints;
}

}  // namespace

std::vector<PlacedNode> all_nodes(const Asset& asset) {
  return trees_from(asset, nodes_with_no_parent(asset));
}

std::vector<PlacedNode> nodes_in_scene(const Asset& asset) {
  const std::vector<Field> scenes = asset.root["scenes"].items();
  if (scenes.empty()) return all_nodes(asset);
  const Field chosen = asset.root["scene"];
  return trees_from(
      asset, nodes_named(asset, (chosen ? asset.get("scenes", chosen) : scenes[0])["nodes"]));
}

Instances::Instances(Asset& asset, const Field& node) {
  const Field attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
  for (const Field& attribute : attributes.items()) {
    const std::size_t count = asset.get("accessors", attribute)["count"].whole();
    if (count_.value_or(count) != count) attributes.fail("do not all have the same count");
    count_ = count;
  }
  if (const Field field = attributes["TRANSLATION"]) translations_ = read_accessor(asset, field, 3);
  if (const Field field = attributes["ROTATION"]) rotations_ = read_accessor(asset, field, 4);
  if (const Field field = attributes["SCALE"]) scales_ = read_accessor(asset, field, 3);
}

glm::dmat4 Instances::to_node(std::size_t instance) const {
  return composed(translations_ ? translations_->at(instance) : glm::dvec4(0),
                  rotations_ ? rotations_->at(instance) : no_rotation,
                  scales_ ? scales_->at(instance) : glm::dvec4(1));
}

std::vector<glm::dmat4> Skeletons::joints_of(const Field& node) {
  if (!node["skin"]) return {};
  if (to_world_.empty()) {
    for (const PlacedNode& placed : all_nodes(asset_))
      to_world_.emplace(placed.node.identity(), placed.to_world);
  }
  const Field skin = asset_.get("skins", node["skin"]);
  const std::vector<Field> joints = skin["joints"]
                                        ? nodes_named(asset_, skin["joints"])
                                        : joints_by_name(asset_, node, skin["jointNames"]);
  std::optional<Accessor> columns;
  if (const Field field = skin["inverseBindMatrices"]) {
    columns = read_accessor(asset_, field, 16);
    if (columns->count < 4 * joints.size())
      field.fail("has fewer matrices than the skin has joints");
  }
  const glm::dmat4 bind_shape = skin["bindShapeMatrix"].matrix();  // Of glTF 1.0.
  std::vector<glm::dmat4> matrices;
  for (const Field& joint : joints) {
    if (to_world_.count(joint.identity()) == 0) joint.fail("is in or under a circle of nodes");
    glm::dmat4 to_joint(1);
    for (std::size_t k = 0; columns && k < 4; ++k)
      to_joint[static_cast<int>(k)] = columns->at(4 * matrices.size() + k);
    matrices.push_back(to_world_.at(joint.identity()) * to_joint * bind_shape);
  }
  return matrices;
}

}  // namespace ffnoise::gltf
