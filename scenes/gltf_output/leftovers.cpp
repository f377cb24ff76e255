#include "scenes/gltf_output/leftovers.hpp"

#include <algorithm>

namespace ffnoise::gltf {
namespace {

/// A list, and the places that hold numbers of its items. In a place, * is any one key or item, and
/// ** is any number of them.
struct Referred {
  const char* list;
  std::vector<std::string_view> places;
};

/// Each comes before those that its items refer to.
const std::vector<Referred>& referred_lists() {
  static const std::vector<Referred> lists{
      {"materials", {"meshes/*/primitives/**/material"}},
      {"textures", {"materials/**/index"}},
      {"images", {"textures/**/source"}},
      {"accessors",
       {"meshes/*/primitives/*/attributes/*", "meshes/*/primitives/*/indices",
        "meshes/*/primitives/*/targets/*/*", "skins/*/inverseBindMatrices",
        "animations/*/samplers/*/input", "animations/*/samplers/*/output",
        "nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*"}},
      {"bufferViews", {"**/bufferView"}}};
  return lists;
}

/// The starts of the names of the extensions that hold such numbers only in those places.
constexpr std::array<std::string_view, 10> known_extensions{
    "KHR_materials_",        "KHR_texture_",        "EXT_texture_",
    "MSFT_texture_dds",      "KHR_lights_punctual", "KHR_draco_mesh_compression",
    "KHR_mesh_quantization", "KHR_node_visibility", "EXT_mesh_gpu_instancing",
    "KHR_xmp_json_ld"};

bool is_known(const Value& extension) {
  return std::any_of(known_extensions.begin(), known_extensions.end(), [&](std::string_view start) {
    return starts_with(extension.asString(), start);
  });
}

/// `extras` are the author's own, whatever their keys.
void gather(Value& value, std::string_view place, std::vector<Value*>& found) {
  if (place.empty()) {
    if (value.isUInt()) found.push_back(&value);
    return;
  }
  const std::string_view step = place.substr(0, place.find('/'));
  const std::string_view rest = place.substr(std::min(step.size() + 1, place.size()));
  if (step == "**") gather(value, rest, found);
  for (auto child = value.begin(); child != value.end(); ++child) {
    const std::string key = child.name();
    if (key != "extras" && (step[0] == '*' || step == key))
      gather(*child, step == "**" ? place : rest, found);
  }
}

std::vector<Value*> references_to(const Referred& referred, Value& root) {
  std::vector<Value*> found;
  for (const std::string_view place : referred.places) gather(root, place, found);
  return found;
}

std::set<unsigned> numbers_in(const std::vector<Value*>& references) {
  std::set<unsigned> numbers;
  for (const Value* reference : references) numbers.insert(reference->asUInt());
  return numbers;
}

void remove_unused(Value& root, const Referred& referred, const std::set<unsigned>& were_used) {
  const std::vector<Value*> references = references_to(referred, root);
  const std::set<unsigned> used = numbers_in(references);
  Value& list = root[referred.list];
  std::vector<unsigned> numbers;
  std::vector<unsigned> kept;
  for (unsigned i = 0; i < list.size(); ++i) {
    numbers.push_back(static_cast<unsigned>(kept.size()));
    if (used.count(i) > 0 || were_used.count(i) == 0) kept.push_back(i);
  }
  for (Value* reference : references) {
    if (reference->asUInt() < numbers.size()) *reference = numbers[reference->asUInt()];
  }
  Value shorter;
  for (const unsigned i : kept) shorter.append(std::move(list[i]));
  list = std::move(shorter);
  if (kept.empty()) root.removeMember(referred.list);
}

}  // namespace

Leftovers::Leftovers(Value& root) {
  for (const Referred& referred : referred_lists())
    were_used_.push_back(numbers_in(references_to(referred, root)));
}

void Leftovers::remove_from(Value& root) const {
  const Value extensions = root.get("extensionsUsed", {});
  if (!std::all_of(extensions.begin(), extensions.end(), is_known)) return;
  for (std::size_t i = 0; i < were_used_.size(); ++i)
    remove_unused(root, referred_lists()[i], were_used_[i]);
}

}  // namespace ffnoise::gltf
