#include "scenes/gltf_output/primitives.hpp"

namespace ffnoise::gltf {

Value primitive_of(Document& document, const model::PaintedPatch& painted,
                   const std::vector<glm::vec2>& uvs) {
  const model::Patch& patch = painted.patch;
  const std::size_t count = patch.own.positions.size();
  Value primitive;
  const auto add = [&](const char* name, std::size_t components, const auto& value_at) {
    const Use use = std::string_view(name) == "POSITION" ? Use::positions : Use::attribute;
    primitive["attributes"][name] =
        number_of(document.add_accessor({count, value_at}, {{4, Storage::real}, components}, use));
  };
  add("POSITION", 3, [&](std::size_t i) { return glm::dvec4(patch.own.positions[i], 0); });
  if (const std::vector<glm::vec3>& normals = patch.own.normals; !normals.empty()) {
    // None may be zero, though that of a triangle with no area is never seen.
    add("NORMAL", 3, [&](std::size_t i) {
      return normals[i] == glm::vec3(0) ? glm::dvec4(0, 0, 1, 0) : glm::dvec4(normals[i], 0);
    });
  }
  if (!painted.tangents.empty())
    add("TANGENT", 4, [&](std::size_t i) { return glm::dvec4(painted.tangents[i]); });
  // glTF's v runs down the picture, though its normal maps have green up.
  if (!uvs.empty())
    add("TEXCOORD_0", 2, [&](std::size_t i) { return glm::dvec4(uvs[i].x, 1 - uvs[i].y, 0, 0); });
  // The highest index of a type would mean that a strip starts again, so it is not allowed.
  const std::size_t index_size = count <= std::numeric_limits<std::uint16_t>::max() ? 2 : 4;
  primitive["indices"] = number_of(document.add_accessor(
      {patch.corners.size(), [&](std::size_t i) { return glm::dvec4(patch.corners[i]); }},
      {{index_size, Storage::unsigned_integer}, 1}, Use::indices));
  return primitive;
}

}  // namespace ffnoise::gltf
