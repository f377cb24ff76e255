#include "scenes/models/scene_model.hpp"

#include <filesystem>

#include "materials/layers.hpp"
#include "materials/text/words.hpp"
#include "materials/units.hpp"
#include "scenes/meshes/displacement.hpp"
#include "scenes/shot.hpp"

namespace ffnoise::model {
namespace {

/// For a mesh that has been displaced already.
Material without_displacement(Material material) {
  for_each_material(material, [](Material& one) { one.bump.displacement = 0; });
  return material;
}

double scale_of(const Object& object) { return glm::length(glm::dvec3(object.to_world[0])); }

std::vector<std::string> losses_of(const Scene& scene) {
  std::vector<std::string> lost;
  if (scene.camera.position) lost.emplace_back("its camera");
  if (!scene.lights.empty()) lost.emplace_back("its lights");
  for (const Object& object : scene.objects) {
    if (object.spin != 0 || object.sway != glm::dvec3(0) || object.ripples > 0)
      lost.emplace_back("its objects' spin, sway and ripples");
    for (const std::string& loss : object.mesh.lost)
      lost.push_back(loss + " of " + quote(object.name));
  }
  return lost;
}

}  // namespace

CoatedModel model_of(const Scene& scene, const std::vector<Coat>& coats, Density density,
                     const std::string& name) {
  CoatedModel coated{{name, {}, {}, {glm::dvec3(0), 0}, losses_of(scene), {}, {}}, coats, {}};
  Model& model = coated.model;
  for (const Object& object : scene.objects)
    model.units.size = std::max(model.units.size, scale_of(object));
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    const Object& object = scene.objects[i];
    Material& material = coated.coats[i].material = material_now(scene, object);
    // It is unwrapped at this size, and its material shrinks with it.
    const double share = density == Density::even ? scale_of(object) / model.units.size : 1;
    add_mesh(model, displaced(object.mesh, material), {}, object.to_world, share);
    model.parts.back().name =
        std::filesystem::path(object.name).stem().string() + "-" + std::to_string(i + 1);
    coated.coats[i].name = model.parts.back().name;
    material.scale = share;
    material = without_displacement(in_mesh_units(material));
    coated.choices.emplace_back(i);
  }
  return coated;
}

CoatedModel model_of(const Mesh& mesh, Coat coat, const std::string& name) {
  Model model{name, {}, {}, mesh.units, {}, {}, {}};
  add_mesh_in_place(model, displaced(mesh, coat.material));
  coat.material = without_displacement(coat.material);
  return {std::move(model), {std::move(coat)}, {0}};
}

}  // namespace ffnoise::model
