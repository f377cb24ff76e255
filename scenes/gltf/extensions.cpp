#include "scenes/gltf/extensions.hpp"

#include <algorithm>

#include "ffnoise/error.hpp"

namespace ffnoise::gltf {
namespace {

constexpr std::array<std::string_view, 5> obeyed{
    "EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "KHR_draco_mesh_compression",
    "KHR_mesh_quantization", "KHR_node_visibility"};

/// These change nothing of a mesh's shape, which is all that is read.
constexpr std::array<std::string_view, 30> shapeless{"CESIUM_RTC",
                                                     "EXT_lights_ies",
                                                     "EXT_lights_image_based",
                                                     "EXT_texture_astc",
                                                     "EXT_texture_avif",
                                                     "EXT_texture_webp",
                                                     "KHR_animation_pointer",
                                                     "KHR_binary_glTF",
                                                     "KHR_blend",
                                                     "KHR_lights_punctual",
                                                     "KHR_materials_anisotropy",
                                                     "KHR_materials_clearcoat",
                                                     "KHR_materials_common",
                                                     "KHR_materials_diffuse_transmission",
                                                     "KHR_materials_dispersion",
                                                     "KHR_materials_emissive_strength",
                                                     "KHR_materials_ior",
                                                     "KHR_materials_iridescence",
                                                     "KHR_materials_pbrSpecularGlossiness",
                                                     "KHR_materials_sheen",
                                                     "KHR_materials_specular",
                                                     "KHR_materials_transmission",
                                                     "KHR_materials_unlit",
                                                     "KHR_materials_variants",
                                                     "KHR_materials_volume",
                                                     "KHR_technique_webgl",
                                                     "KHR_techniques_webgl",
                                                     "KHR_texture_basisu",
                                                     "KHR_texture_transform",
                                                     "MSFT_texture_dds"};

/// glTF 1.0 has no list of what is required, and its vertices cannot be read without these.
constexpr std::array<std::string_view, 2> always_required{"Open3DGC-compression",
                                                          "WEB3D_quantized_attributes"};

template <class Names>
bool is_among(const Field& extension, const Names& names) {
  return std::count(names.begin(), names.end(), extension.text()) > 0;
}

[[noreturn]] void refuse(const std::string& path, const std::string& needed,
                         const std::string& remedy) {
  throw InputError(path + ": needs " + needed + ", which ffnoise does not read; export it " +
                   remedy);
}

void require_version(const Field& asset, const std::string& path) {
  // Within version 2, a newer file is for older readers too, unless it says otherwise.
  const Field version = asset["minVersion"] ? asset["minVersion"] : asset["version"];
  if (!version || version.text().empty()) return;
  const std::string text = version.text();
  const double number = parse_number(text.substr(0, 3)).value_or(0);
  if (!(number >= 1 && number < 3) || (asset["minVersion"] && number > 2))
    refuse(path, "glTF version " + quote(text), "as glTF 2.0");
}

}  // namespace

void require_readable(const Field& root, const std::string& path) {
  require_version(root["asset"], path);
  const auto refuse_extension = [&](const Field& extension) {
    refuse(path, "the glTF extension " + quote(extension.text()), "without that");
  };
  for (const Field& extension : root["extensionsRequired"].items()) {
    if (!is_among(extension, obeyed) && !is_among(extension, shapeless))
      refuse_extension(extension);
  }
  for (const Field& extension : root["extensionsUsed"].items()) {
    if (is_among(extension, always_required)) refuse_extension(extension);
  }
}

}  // namespace ffnoise::gltf
