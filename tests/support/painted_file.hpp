// Paints a model in this process, and reads the glTF file back as a viewer would.
#pragma once

#include <json/json.h>

#include "scenes/files/scene_file.hpp"
#include "scenes/gltf/parts.hpp"
#include "scenes/models/paint_model.hpp"
#include "scenes/models/written.hpp"
#include "tests/support/image.hpp"
#include "tests/support/testing.hpp"

namespace ffnoise::testing {

// An arm with a skin, a morph target and an animation; three pawns that share a mesh; a board with
// a texture; a camera and a light.
inline const char* const game_path = "tests/models/game.gltf";

// A smooth grey, whose level is its field.
inline const char* const gentle_grey = "noise = { basis = 'perlin', frequency = 2, octaves = 1 }\n";

SceneRequest with_parts(const std::string& name, const std::vector<std::string>& parts);
model::PaintOptions one_page_of(int side);

class PaintedGltf {
 public:
  explicit PaintedGltf(const SceneRequest& request,
                       const model::PaintOptions& options = one_page_of(128));

  [[nodiscard]] const ::Json::Value& root() const { return *file.gltf->asset.root.identity(); }
  // The first that has that node's name.
  [[nodiscard]] const model::Part& part(const std::string& name) const;
  [[nodiscard]] const ::Json::Value& primitive(const std::string& name) const;
  [[nodiscard]] const ::Json::Value& material(const std::string& name) const;
  // Of a primitive's attribute, or a target's.
  [[nodiscard]] std::vector<glm::dvec4> values(const ::Json::Value& accessor) const;
  [[nodiscard]] Pixels picture(const ::Json::Value& texture) const;

  // Calls `visit(place in the material, colour)` in the middle of each triangle of that node.
  void for_each_face(const std::string& name,
                     const std::function<void(const glm::dvec3&, const glm::dvec4&)>& visit) const;
  // The most levels by which those are from the material's.
  [[nodiscard]] double error_of(const std::string& name, const Material& material) const;

  model::Written written;
  std::vector<std::string> warnings;
  model::Model file;

 private:
  [[nodiscard]] const ::Json::Value& primitive(const model::Part& part) const;

  Scratch folder_;
};

}  // namespace ffnoise::testing
