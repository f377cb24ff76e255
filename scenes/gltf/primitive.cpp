#include "scenes/gltf/primitive.hpp"

#include <cmath>

namespace ffnoise::gltf {
namespace {

Mode mode_of(const Field& primitive) {
  const std::size_t number = primitive["mode"].whole_or(static_cast<std::size_t>(Mode::triangles));
  if (number > static_cast<std::size_t>(Mode::fan)) primitive["mode"].fail("is not from 0 to 6");
  return static_cast<Mode>(number);
}

void require_vertices(const Accessor& accessor, std::size_t vertices, const Field& reference) {
  if (accessor.count < vertices) reference.fail("has fewer elements than there are vertices");
}

struct Morph {
  double weight;
  Accessor shifts;
};

Accessor morphed(Accessor plain, std::vector<Morph> morphs) {
  if (morphs.empty()) return plain;
  return {plain.count, [plain, morphs = std::move(morphs)](std::size_t i) {
            glm::dvec4 sum = plain.at(i);
            for (const Morph& morph : morphs) sum += morph.weight * morph.shifts.at(i);
            return sum;
          }};
}

/// The first that the primitive's material has. It may be absent.
Field main_texture(const Asset& asset, const Field& primitive) {
  if (!primitive["material"]) return primitive["material"];
  const Field material = asset.get("materials", primitive["material"]);
  const Field metal = material["pbrMetallicRoughness"];
  for (const Field& texture :
       {metal["baseColorTexture"],
        material.extension("KHR_materials_pbrSpecularGlossiness")["diffuseTexture"],
        material["normalTexture"], metal["metallicRoughnessTexture"],
        material["emissiveTexture"]}) {
    if (texture) return texture;
  }
  return material["occlusionTexture"];
}

/// By KHR_texture_transform, which also gives UVs that are stored as integers their range back.
Accessor transformed(const Accessor& uvs, const Field& transform) {
  if (!transform) return uvs;
  const double radians = transform["rotation"] ? transform["rotation"].number() : 0;
  const glm::dmat4 map = translation(transform["offset"].vector_or(2, glm::dvec4(0))) *
                         rotation({0, 0, -radians * 180 / pi}) *
                         scaling(transform["scale"].vector_or(2, glm::dvec4(1)));
  return {uvs.count, [uvs, map](std::size_t i) { return glm::dvec4(apply(map, uvs.at(i)), 0); }};
}

/// The inverse transpose but for a positive factor, so that it serves a flattening map too.
glm::dvec3 normal_under(const glm::dmat3& m, const glm::dvec3& normal) {
  const glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]),
                             glm::cross(m[0], m[1]));
  return glm::normalize(cofactors * (glm::dot(m[0], cofactors[0]) < 0 ? -normal : normal));
}

}  // namespace

std::vector<double> morph_weights(const Field& node, const Field& mesh) {
  std::vector<double> weights;
  for (const Field& weight : (node["weights"] ? node : mesh)["weights"].items())
    weights.push_back(weight.number());
  return weights;
}

std::string material_name(const Asset& asset, const Field& primitive) {
  const Field material = primitive["material"];
  return material ? asset.get("materials", material).name_or("material " + material.text()) : "";
}

UvSet uv_set_of(const Asset& asset, const Field& primitive) {
  const Field texture = main_texture(asset, primitive);
  const Field transform = texture.extension("KHR_texture_transform");
  const std::size_t named = transform["texCoord"].whole_or(texture["texCoord"].whole_or(0));
  return {primitive["attributes"][uv_attribute(named)] ? named : 0, transform};
}

bool has_triangles(const Field& primitive) {
  return mode_of(primitive) >= Mode::triangles && primitive["attributes"]["POSITION"];
}

Primitive::Primitive(Asset& asset, const Field& primitive, const Pose& pose, Uvs uvs)
    : field_(primitive), pose_(pose), mode_(mode_of(primitive)) {
  if (const Field extension = primitive.extension(draco_name)) draco_.emplace(asset, extension);
  positions_ = read_attribute(asset, "POSITION", 3).value();
  if (draco_) {
    mode_ = Mode::triangles;
    indices_ = draco_->indices();
  } else if (primitive["indices"]) {
    indices_ = read_accessor(asset, primitive["indices"], 1);
  } else {
    indices_ = {positions_.count, [](std::size_t i) { return glm::dvec4(static_cast<double>(i)); }};
  }
  normals_ = read_attribute(asset, "NORMAL", 3);
  if (normals_ && normals_->count < positions_.count) normals_.reset();  // They can be made.
  if (uvs == Uvs::wanted) uvs_ = read_uvs(asset);
  if (pose.joints.empty()) return;
  if (primitive["attributes"]["JOINT"] && primitive["attributes"]["WEIGHT"]) {  // Of glTF 1.0.
    influences_.push_back({*attribute(asset, "JOINT", 4), *attribute(asset, "WEIGHT", 4)});
  } else {
    influences_ = influence_sets(asset);
  }
}

std::optional<Accessor> Primitive::read_attribute(Asset& asset, const std::string& name,
                                                  std::size_t components) const {
  const Field reference = field_["attributes"][name];
  if (!reference) return std::nullopt;
  const Field packed = field_.extension(draco_name)["attributes"][name];
  Accessor plain = packed ? draco_->attribute(packed, asset.get("accessors", reference))
                          : read_accessor(asset, reference, components);
  std::vector<Morph> morphs;
  const std::vector<Field> targets = field_["targets"].items();
  for (std::size_t i = 0; i < std::min(targets.size(), pose_.weights.size()); ++i) {
    const Field shifts = targets[i][name];
    if (!shifts || pose_.weights[i] == 0) continue;
    morphs.push_back({pose_.weights[i], read_accessor(asset, shifts, components)});
    require_vertices(morphs.back().shifts, plain.count, shifts);
  }
  return morphed(std::move(plain), std::move(morphs));
}

std::optional<Accessor> Primitive::attribute(Asset& asset, const std::string& name,
                                             std::size_t components) const {
  std::optional<Accessor> found = read_attribute(asset, name, components);
  if (found) require_vertices(*found, positions_.count, field_["attributes"][name]);
  return found;
}

Accessor Primitive::shifts(Asset& asset, const Field& reference, std::size_t components) const {
  Accessor found = read_accessor(asset, reference, components);
  require_vertices(found, positions_.count, reference);
  return found;
}

Accessor Primitive::read_uvs(Asset& asset) const {
  const UvSet set = uv_set_of(asset, field_);
  if (const std::optional<Accessor> stored = attribute(asset, uv_attribute(set.number), 2))
    return transformed(*stored, set.transform);
  // glTF's v runs down the picture, so this is the soup's origin.
  return {positions_.count, [](std::size_t) { return glm::dvec4(0, 1, 0, 0); }};
}

std::vector<Influences> Primitive::influence_sets(Asset& asset) const {
  std::vector<Influences> sets;
  while (true) {
    const std::string joints = "JOINTS_" + std::to_string(sets.size());
    const std::string weights = "WEIGHTS_" + std::to_string(sets.size());
    if (!field_["attributes"][joints] || !field_["attributes"][weights]) return sets;
    sets.push_back({*attribute(asset, joints, 4), *attribute(asset, weights, 4)});
  }
}

std::size_t Primitive::triangle_count() const {
  return mode_ == Mode::triangles ? indices_.count / 3
                                  : std::max<std::size_t>(indices_.count, 2) - 2;
}

std::size_t Primitive::vertex_of(std::size_t triangle, std::size_t corner) const {
  std::size_t place = 3 * triangle + corner;
  if (mode_ == Mode::strip) place = triangle + (triangle % 2 == 0 ? corner : 2 - corner);
  if (mode_ == Mode::fan) place = corner == 0 ? 0 : triangle + corner;
  return checked_index(indices_.at(place).x, positions_.count, field_);
}

/// Weights should add up to 1, but rounding and some exporters leave them short or over.
glm::dmat4 Primitive::to_world(std::size_t vertex) const {
  glm::dmat4 sum(0);
  double whole = 0;
  for (const Influences& influences : influences_) {
    const glm::dvec4 joints = influences.joints.at(vertex);
    const glm::dvec4 weights = influences.weights.at(vertex);
    for (int k = 0; k < 4; ++k) {
      if (weights[k] == 0) continue;
      sum += weights[k] * pose_.joints[checked_index(joints[k], pose_.joints.size(), field_)];
      whole += weights[k];
    }
  }
  return whole == 0 ? pose_.to_world : sum / whole;
}

void Primitive::add_to(Soup& soup, const glm::dmat4& to_node) const {
  const glm::dmat4 rigid = pose_.to_world * to_node;
  // A scale of zero is how a part is hidden. A mirror reverses the winding.
  if (influences_.empty() && glm::dmat3(rigid) == glm::dmat3(0)) return;
  const bool mirrored = influences_.empty() && glm::determinant(glm::dmat3(rigid)) < 0;
  for (std::size_t i = 0; i < 3 * triangle_count(); ++i) {
    const std::size_t vertex = vertex_of(i / 3, mirrored ? 2 - i % 3 : i % 3);
    const glm::dmat4 matrix = influences_.empty() ? rigid : to_world(vertex) * to_node;
    const glm::dvec3& corner = soup.corners.emplace_back(position_under(matrix, vertex));
    if (normals_) {
      soup.normals.emplace_back(normal_under(matrix, normals_->at(vertex)));
    } else if (i % 3 == 2) {  // The specification makes missing ones flat.
      soup.normals.resize(soup.corners.size(), normal_of_face(&corner - 2));
    }
    if (uvs_) soup.uvs.push_back(uv_at(vertex));
  }
}

model::Vertices Primitive::vertices(const Indices& numbers, const glm::dmat4& to_node) const {
  model::Vertices all;
  all.positions.reserve(numbers.size());
  for (const std::uint32_t vertex : numbers) {
    const glm::dmat4 matrix = to_world(vertex) * to_node;
    all.positions.push_back(position_under(matrix, vertex));
    if (normals_)
      all.normals.emplace_back(unit_or_zero(normal_under(matrix, normals_->at(vertex))));
  }
  return all;
}

glm::vec2 Primitive::uv_at(std::size_t vertex) const {
  const glm::dvec2 uv = uvs_.value().at(vertex);
  return {uv.x, 1 - uv.y};
}

glm::dvec3 Primitive::position_under(const glm::dmat4& matrix, std::size_t vertex) const {
  const glm::dvec3 position = apply(matrix, positions_.at(vertex));
  if (!std::isfinite(total(position)))
    field_.fail("has vertex " + std::to_string(vertex) + " at a place that is NaN or infinite");
  return position;
}

}  // namespace ffnoise::gltf
