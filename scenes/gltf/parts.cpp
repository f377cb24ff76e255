#include "scenes/gltf/parts.hpp"

#include <json/value.h>
#include <set>
#include <unordered_map>

#include "scenes/gltf/nodes.hpp"
#include "scenes/gltf/primitive.hpp"
#include "scenes/gltf/srgb.hpp"

namespace ffnoise::gltf {
namespace {

/// Of the nodes above a part, for its groups.
constexpr int most_ancestors = 256;

model::Look look_of(const Asset& asset, const Field& primitive) {
  if (!primitive["material"]) return {};
  const Field material = asset.get("materials", primitive["material"]);
  const Field metal = material["pbrMetallicRoughness"];
  const std::string mode = material["alphaMode"] ? material["alphaMode"].text() : "OPAQUE";
  const glm::dvec4 factor =
      glm::clamp(metal["baseColorFactor"].vector_or(4, glm::dvec4(1)), 0.0, 1.0);
  return {material_name(asset, primitive),
          {to_srgb(factor.r), to_srgb(factor.g), to_srgb(factor.b), mode == "BLEND" ? factor.a : 1},
          mode == "OPAQUE" && !material.extension("KHR_materials_transmission"),
          bool(metal["baseColorTexture"])};
}

/// Of the vertices in use alone, since many primitives may share one large array.
void read_triangles(const Primitive& primitive, model::Piece& piece) {
  std::unordered_map<std::size_t, std::uint32_t> numbers;
  for (std::size_t i = 0; i < 3 * primitive.triangle_count(); ++i) {
    const std::size_t vertex = primitive.vertex_of(i / 3, i % 3);
    const auto [entry, is_new] =
        numbers.try_emplace(vertex, static_cast<std::uint32_t>(numbers.size()));
    piece.corners.push_back(entry->second);
    if (!is_new) continue;
    piece.file_vertices.push_back(static_cast<std::uint32_t>(vertex));
    piece.uvs.push_back(primitive.uv_at(vertex));
  }
  if (!are_usable(piece.uvs)) piece.uvs = {};
  piece.own = primitive.vertices(piece.file_vertices, glm::dmat4(1));
}

class PartReader {
 public:
  PartReader(Asset& asset, model::Model& model) : asset_(asset), model_(model) {}

  /// `named` is a part with the node's number and names.
  void add_mesh(std::size_t number, const Field& mesh, const Pose& pose, const Instances& instances,
                const model::Part& named, bool shown) {
    const std::vector<Field> primitives = mesh["primitives"].items();
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      if (!has_triangles(primitives[i])) continue;
      const Primitive posed(asset_, primitives[i], pose, Uvs::ignored);
      if (posed.triangle_count() == 0 || instances.count() == 0) continue;
      triangles_ += posed.triangle_count() * instances.count();
      require_triangle_limit(triangles_, asset_.path);
      model::Part& part = model_.parts.emplace_back(named);
      part.piece = piece_at(number, mesh, i, primitives[i]);
      for (std::size_t k = 0; k < instances.count(); ++k)
        part.instances.push_back(
            instance_of(posed, model_.pieces[part.piece], instances.to_node(k), shown));
    }
  }

 private:
  static model::Instance instance_of(const Primitive& posed, const model::Piece& piece,
                                     const glm::dmat4& to_node, bool shown) {
    const glm::dmat4 to_world = posed.to_world(piece.file_vertices[0]) * to_node;
    // A scale of zero hides a part until an animation brings it in, and it needs texels for then.
    if (glm::dmat3(to_world) == glm::dmat3(0)) return {glm::dmat4(1), piece.own, false};
    return {to_world, posed.vertices(piece.file_vertices, to_node), shown};
  }

  std::size_t piece_at(std::size_t mesh_number, const Field& mesh, std::size_t number,
                       const Field& primitive) {
    const auto [entry, is_new] = pieces_.try_emplace({mesh_number, number}, model_.pieces.size());
    if (!is_new) return entry->second;
    model::Piece& piece = model_.pieces.emplace_back();
    piece.mesh = mesh_number;
    piece.number = number;
    piece.mesh_name = mesh.name_or("mesh " + std::to_string(mesh_number));
    piece.look = look_of(asset_, primitive);
    piece.skinned = bool(primitive["attributes"]["JOINTS_0"]);
    const Pose unposed;
    read_triangles(Primitive(asset_, primitive, unposed, Uvs::wanted), piece);
    return entry->second;
  }

  Asset& asset_;
  model::Model& model_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> pieces_;
  std::size_t triangles_ = 0;
};

std::vector<std::string> groups_above(const PlacedNode& placed,
                                      const std::vector<PlacedNode>& all) {
  std::vector<std::string> names;
  std::optional<std::size_t> above = placed.parent;
  for (int count = 0; above && count < most_ancestors; ++count, above = all[*above].parent) {
    const Field& node = all[*above].node;
    if (!node["mesh"] && !node.name_or("").empty()) names.push_back(node.name_or(""));
  }
  return names;
}

void read_nodes(Asset& asset, PartReader& reader) {
  std::set<const ::Json::Value*> shown;
  for (const PlacedNode& placed : nodes_in_scene(asset)) {
    if (placed.visible) shown.insert(placed.node.identity());
  }
  std::map<const ::Json::Value*, std::size_t> numbers;
  for (const Field& node : asset.root["nodes"].items())
    numbers.emplace(node.identity(), numbers.size());
  Skeletons skeletons(asset);
  const std::vector<PlacedNode> all = all_nodes(asset);
  for (const PlacedNode& placed : all) {
    const Field& node = placed.node;
    if (!node["mesh"]) continue;
    const Field mesh = asset.get("meshes", node["mesh"]);
    const std::size_t number = numbers.at(node.identity());
    reader.add_mesh(
        node["mesh"].whole(), mesh,
        {placed.to_world, morph_weights(node, mesh), skeletons.joints_of(node)},
        Instances(asset, node),
        {0, number, node.name_or("node " + std::to_string(number)), groups_above(placed, all), {}},
        shown.count(node.identity()) > 0);
  }
}

template <class Function>
void for_each_instance(model::Model& model, const Function& visit) {
  for (model::Part& part : model.parts)
    std::for_each(part.instances.begin(), part.instances.end(), visit);
}

void bring_to_unit_size(model::Model& model, const glm::dmat3& up) {
  for_each_instance(model, [&](model::Instance& instance) {
    instance.to_world = glm::dmat4(up) * instance.to_world;
    for (glm::dvec3& point : instance.rest.positions) point = up * point;
    for (glm::vec3& normal : instance.rest.normals) normal = up * glm::dvec3(normal);
  });
  const Box bounds = model.rest_bounds();
  model.units = OwnUnits().before(bounds);
  if (!(model.units.size > 0)) fail_with_no_area(model.path);
  for_each_instance(model, [&](model::Instance& instance) {
    for (glm::dvec3& point : instance.rest.positions) point = to_unit_size(point, bounds);
  });
}

}  // namespace

bool Source::is_of_version_1() const {
  const auto has_keys = [&](const char* list) { return asset.root[list].identity()->isObject(); };
  return has_keys("meshes") || has_keys("nodes") || has_keys("accessors");
}

model::Model model_of(std::shared_ptr<Source> source, const glm::dmat3& up) {
  Asset& asset = source->asset;
  model::Model model{asset.path, {}, {}, {}, {}, {}, std::move(source)};
  PartReader reader(asset, model);
  read_nodes(asset, reader);
  // A file with no nodes is a library of meshes.
  if (const Field no_node = asset.root["nodes"]; !no_node) {
    const std::vector<Field> meshes = asset.root["meshes"].items();
    for (std::size_t i = 0; i < meshes.size(); ++i) {
      reader.add_mesh(i, meshes[i], {glm::dmat4(1), morph_weights(no_node, meshes[i]), {}},
                      Instances(asset, no_node), {}, true);
    }
  }
  if (model.parts.empty()) mesh_fault(asset.path, "its scene has no triangles");
  bring_to_unit_size(model, up);
  return model;
}

}  // namespace ffnoise::gltf
