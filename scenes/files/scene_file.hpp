// Scenes and materials by the name of a file or a preset, with their meshes.
#pragma once

#include <functional>

#include "scenes/meshes/up.hpp"
#include "scenes/models/scene_model.hpp"

namespace ffnoise {

struct SceneRequest {
  std::string name;
  std::vector<std::string> settings;  ///< KEY=VALUE. A material's key changes every material.
  std::string mesh;                   ///< If given, it replaces the first object's.
  std::optional<Up> up{};             ///< The same.
  /// If given, it is told the path of each picture and model that is read, and of the files that
  /// a model names.
  std::function<void(const std::string&)> on_file{};
  std::vector<std::string> parts{};  ///< NAME=MATERIAL.
  std::string parts_file{};
  bool own_units = false;  ///< If set, it holds for every object.
};

/// All of these throw InputError with the file, the line and a remedy.
Scene load_scene(const SceneRequest& request);
/// Its `scale` is still a key of its own; in a scene that has been worked into the others.
Material load_lone_material(const SceneRequest& request);
/// As load_scene, for a file that names one material. The mesh keeps its own shape, whatever the
/// object's scale.
Scene load_lone_object(const SceneRequest& request);

struct UnwrappedObject {
  Material material;  ///< In the mesh's units.
  Soup soup;          ///< With its UVs.
};
UnwrappedObject load_unwrapped_object(const SceneRequest& request);

/// With its materials as they are at that time. One object is its mesh's model, whole and in its
/// own place. A scene of more becomes a model with a part for each.
model::CoatedModel load_coated_model(const SceneRequest& request, double time,
                                     model::Density density);

}  // namespace ffnoise
