// glTF's materials, for coats and for the looks of an OBJ file.
#pragma once

#include "scenes/gltf_output/document.hpp"
#include "scenes/models/painted.hpp"

namespace ffnoise::gltf {

/// Each texture and each material is added once, when it is first needed.
class Materials {
 public:
  Materials(Document& document, const std::vector<model::Page>& pages)
      : document_(document), pages_(pages) {}

  /// `reading` says how its textures read UVs, as a reference to a texture does.
  Value of_coat(const Material& material, std::size_t page, const Value& reading);
  /// `lost` gets what it has that glTF cannot be given.
  Value of_look(const model::Look& look, bool has_uvs, std::vector<std::string>& lost);
  /// The number of that material, or of an equal one.
  std::size_t add(const Value& material);

 private:
  enum class Picture { colors, emission, normals, metal_and_roughness, highlight };

  [[nodiscard]] static std::string png_of(const model::Page& page, Picture picture);

  Document& document_;
  const std::vector<model::Page>& pages_;
  std::map<std::pair<std::size_t, Picture>, std::size_t> textures_;
  std::map<std::string, std::optional<std::size_t>> files_;
  std::map<Value, std::size_t> materials_;
};

}  // namespace ffnoise::gltf
