#include "scenes/gltf_output/carried.hpp"

#include <algorithm>

namespace ffnoise::gltf {
namespace {

constexpr BinaryType floats{4, Storage::real};

std::vector<std::string> keys_of(const Field& object) {
  return object.identity()->isObject() ? object.identity()->getMemberNames()
                                       : std::vector<std::string>();
}

/// At the patch's vertices. With `blends` false each takes the value of the nearest of its sources,
/// as a label must.
Accessor at_vertices(const Accessor& values, const model::Patch& patch, bool blends = true) {
  return {patch.sources.size(), [&patch, values, blends](std::size_t i) {
            const auto& [vertices, weights] = patch.sources[i];
            const auto nearest = std::max_element(weights.begin(), weights.end()) - weights.begin();
            if (!blends || weights[0] == 1)
              return values.at(vertices[static_cast<std::size_t>(nearest)]);
            glm::dvec4 sum(0);
            for (std::size_t k = 0; k < 3; ++k) sum += double{weights[k]} * values.at(vertices[k]);
            return sum;
          }};
}

/// A mean of tangents is too short, and one of their signs is no sign.
Accessor as_tangents(const Accessor& means) {
  return {means.count, [means](std::size_t i) {
            const glm::dvec4 mean = means.at(i);
            const glm::dvec3 way = unit_or_zero(mean);
            return glm::dvec4(way == glm::dvec3(0) ? glm::dvec3(1, 0, 0) : way,
                              mean.w < 0 ? -1 : 1);
          }};
}

/// The share that a joint has in a vertex.
struct JointShare {
  double joint = 0;
  double weight = 0;
};

/// Of a new vertex: the strongest so many, which add up to 1.
std::vector<JointShare> influences_at(const VertexSource& source,
                                      const std::vector<Influences>& sets) {
  std::vector<JointShare> all;
  const auto add = [&](double joint, double weight) {
    const auto same = std::find_if(all.begin(), all.end(),
                                   [&](const JointShare& one) { return one.joint == joint; });
    if (weight > 0)
      (same == all.end() ? all.emplace_back(JointShare{joint}) : *same).weight += weight;
  };
  for (const Influences& set : sets) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (source.weights[i] == 0) continue;
      const glm::dvec4 joints = set.joints.at(source.vertices[i]);
      const glm::dvec4 shares = set.weights.at(source.vertices[i]) * double{source.weights[i]};
      for (int k = 0; k < 4; ++k) add(joints[k], shares[k]);
    }
  }
  const std::size_t room = 4 * sets.size();
  if (all.size() > room)
    std::stable_sort(all.begin(), all.end(),
                     [](const JointShare& a, const JointShare& b) { return a.weight > b.weight; });
  all.resize(room);
  double whole = 0;
  for (const JointShare& one : all) whole += one.weight;
  for (JointShare& one : all) one.weight = whole > 0 ? one.weight / whole : 0;
  return all;
}

}  // namespace

Carrier::Carrier(Asset& asset, const Field& old, Document& document, std::vector<std::string>& lost)
    : asset_(asset),
      old_(old),
      document_(document),
      lost_(lost),
      reader_(asset, old, unposed_, Uvs::ignored) {
  // Any other may count vertices or triangles, or name materials that read the old UVs.
  for (const std::string& name : keys_of(old["extensions"])) {
    if (name != draco_name) lost.push_back("the " + name + " of the painted parts");
  }
}

std::string Carrier::new_name(const std::string& name, const model::PaintedPatch& painted) const {
  if (name == "TANGENT" && !painted.tangents.empty()) return {};
  if (name != uv_attribute(0) || painted.atlas_uvs.empty()) return name;
  std::size_t free = 1;
  while (old_["attributes"][uv_attribute(free)]) ++free;
  return uv_attribute(free);
}

void Carrier::carry_over(const model::PaintedPatch& painted, Value& primitive) {
  Value& attributes = primitive["attributes"];
  carry_influences(painted.patch, attributes);
  for (const std::string& name : keys_of(old_["attributes"])) {
    const std::string now = new_name(name, painted);
    // The patch has the old normals already, unless they were too few to use.
    if (now.empty() || attributes.isMember(now) || name == "NORMAL") continue;
    const Field accessor = asset_.get("accessors", old_["attributes"][name]);
    if (starts_with(lower_case(accessor["type"].text()), "mat")) {
      lost_.push_back("the attribute " + quote(name));
      continue;
    }
    Layout layout = layout_of(accessor);
    // Names that start with _ are the author's own, and their plain integers may be labels.
    const bool labels =
        name[0] == '_' && layout.type.storage != Storage::real && !layout.normalized;
    if (layout.type.size > 2 || name == "TANGENT") layout.type = floats;
    const Accessor values = at_vertices(reader_.attribute(asset_, name, layout.components).value(),
                                        painted.patch, !labels);
    attributes[now] = number_of(document_.add_accessor(
        name == "TANGENT" ? as_tangents(values) : values, layout, Use::attribute));
  }
  carry_targets(painted, primitive);
  if (old_["extras"]) primitive["extras"] = *old_["extras"].identity();
}

void Carrier::carry_influences(const model::Patch& patch, Value& attributes) {
  const std::vector<Influences> sets = reader_.influence_sets(asset_);
  if (sets.empty()) return;
  std::vector<JointShare> all;
  for (const VertexSource& source : patch.sources) {
    const std::vector<JointShare> its = influences_at(source, sets);
    all.insert(all.end(), its.begin(), its.end());
  }
  for (std::size_t set = 0; set < sets.size(); ++set) {
    const auto add = [&](const char* kind, double JointShare::*member, const BinaryType& type) {
      const auto four_at = [&](std::size_t i) {
        const JointShare* four = &all[4 * (i * sets.size() + set)];
        return glm::dvec4(four[0].*member, four[1].*member, four[2].*member, four[3].*member);
      };
      attributes[kind + std::to_string(set)] = number_of(
          document_.add_accessor({patch.sources.size(), four_at}, {type, 4}, Use::attribute));
    };
    add("JOINTS_", &JointShare::joint, {2, Storage::unsigned_integer});
    add("WEIGHTS_", &JointShare::weight, floats);
  }
}

void Carrier::carry_targets(const model::PaintedPatch& painted, Value& primitive) {
  for (const Field& old : old_["targets"].items()) {
    Value& target = primitive["targets"].append(Value(::Json::objectValue));
    for (const std::string& name : keys_of(old)) {
      const std::string now = new_name(name, painted);
      if (now.empty()) {
        lost_.emplace_back("the morph targets' tangents, where a bump needs new ones");
        continue;
      }
      const std::size_t components =
          std::min<std::size_t>(layout_of(asset_.get("accessors", old[name])).components, 4);
      target[now] = number_of(document_.add_accessor(
          at_vertices(reader_.shifts(asset_, old[name], components), painted.patch),
          {floats, components}, name == "POSITION" ? Use::positions : Use::attribute));
    }
    // A target may not be empty.
    if (target.empty()) {
      target["POSITION"] = number_of(document_.add_accessor(
          {painted.patch.sources.size(), [](std::size_t) { return glm::dvec4(0); }}, {floats, 3},
          Use::positions));
    }
  }
}

bool Carrier::tints(const model::Patch& patch) const {
  const Field reference = old_["attributes"]["COLOR_0"];
  if (!reference) return false;
  const std::size_t components = layout_of(asset_.get("accessors", reference)).components;
  const Accessor colors =
      at_vertices(reader_.attribute(asset_, "COLOR_0", components).value(), patch);
  for (std::size_t i = 0; i < colors.count; ++i) {
    if (largest(1.0 - glm::dvec3(colors.at(i))) > 0.01) return true;
  }
  return false;
}

}  // namespace ffnoise::gltf
