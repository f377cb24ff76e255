#include "scenes/gltf/reader.hpp"

#include "materials/text/words.hpp"
#include "scenes/gltf/nodes.hpp"
#include "scenes/gltf/primitive.hpp"

#include <algorithm>

namespace ffnoise::gltf {
namespace {

/// In glTF 1.0 a node may have several.
std::vector<Field> meshes_of(const Asset& asset, const Field& node) {
  std::vector<Field> meshes = node["mesh"] ? std::vector{node["mesh"]} : node["meshes"].items();
  for (Field& mesh : meshes) mesh = asset.get("meshes", mesh);
  return meshes;
}

/// In quotes; or else its number, where it has none.
std::string label_of(const Field& item, std::size_t number) {
  const std::string name = item.name_or("");
  return name.empty() ? std::to_string(number) : quote(name);
}

void add_mesh(Soup& soup, Asset& asset, const Field& mesh, const Pose& pose,
              const Instances& instances, Uvs uvs) {
  for (const Field& field : mesh["primitives"].items()) {
    if (!has_triangles(field)) continue;
    const Primitive primitive(asset, field, pose, uvs);
    if (primitive.triangle_count() == 0) continue;
    require_triangle_limit(soup.corners.size() / 3 + primitive.triangle_count() * instances.count(),
                           asset.path);
    if (uvs == Uvs::wanted)
      soup.parts[soup.corners.size()] = {field["material"] ? material_name(asset, field)
                                                           : "no material"};
    for (std::size_t i = 0; i < instances.count(); ++i)
      primitive.add_to(soup, instances.to_node(i));
  }
}

}  // namespace

/// A lone node is no loss, and nor are the materials, which a new one replaces.
std::vector<std::string> losses_of(const Field& root) {
  std::vector<std::string> lost;
  for (const std::string kind : {"node", "animation", "skin", "camera"}) {
    std::vector<std::string> labels;
    for (const Field& item : root[kind + "s"].items())
      labels.push_back(label_of(item, labels.size()));
    if (labels.size() > (kind == "node" ? 1U : 0U))
      lost.push_back("the " + kind + (labels.size() > 1 ? "s " : " ") + list_text(labels));
  }
  const auto morphs = [](const Field& primitive) { return !primitive["targets"].items().empty(); };
  for (const Field& mesh : root["meshes"].items()) {
    const std::vector<Field> primitives = mesh["primitives"].items();
    if (std::none_of(primitives.begin(), primitives.end(), morphs)) continue;
    lost.emplace_back("the morph targets");
    break;
  }
  return lost;
}

Soup read(std::string_view bytes, const std::string& path, Uvs uvs) {
  Asset asset(open_container(bytes, path), path);
  Skeletons skeletons(asset);
  Soup soup;
  for (const auto& [node, to_world, visible, parent] : nodes_in_scene(asset)) {
    if (!visible) continue;
    for (const Field& mesh : meshes_of(asset, node)) {
      const Pose pose{to_world, morph_weights(node, mesh), skeletons.joints_of(node)};
      add_mesh(soup, asset, mesh, pose, Instances(asset, node), uvs);
    }
  }
  // A file with no nodes is a library of meshes.
  if (!asset.root["nodes"]) {
    const Field no_node = asset.root["nodes"];
    for (const Field& mesh : asset.root["meshes"].items())
      add_mesh(soup, asset, mesh, {glm::dmat4(1), morph_weights(no_node, mesh), {}},
               Instances(asset, no_node), uvs);
  }
  if (soup.corners.empty()) mesh_fault(path, "its scene has no triangles");
  soup.lost = soup.unread = losses_of(asset.root);
  return soup;
}

}  // namespace ffnoise::gltf
