// What a scene's document says, before any mesh is loaded. docs/scenes.md lists the keys.
#pragma once

#include "materials/text/document.hpp"
#include "scenes/files/scene_file.hpp"
#include "scenes/models/coats.hpp"

namespace ffnoise {

struct Outline {
  struct Entry {
    Node mesh;
    std::optional<Up> up;
    Material material;
    /// False if the material is only the default. Parts that no rule names then keep their own.
    bool has_material = false;
    bool own_units = false;
    Vec3 position{};
    Vec3 rotation{};
    Vec3 scale{1, 1, 1};
    double spin = 0;
    Vec3 sway{};
    double ripples = 0;
  };

  Scene scene;  ///< With no objects yet.
  std::vector<Entry> objects;
  std::vector<model::Rule> rules;
  bool is_a_model = false;  ///< A mesh file was named in place of a scene.
};

/// Throws InputError with the file, the line and a remedy.
Outline read_outline(const SceneRequest& request);

}  // namespace ffnoise
