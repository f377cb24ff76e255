#include "scenes/files/scene_file.hpp"

#include <algorithm>

#include "materials/patterns/projection.hpp"
#include "materials/text/material_file.hpp"
#include "materials/units.hpp"
#include "scenes/files/outline.hpp"
#include "scenes/meshes/displacement.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/meshes/shapes.hpp"
#include "scenes/models/drawn_parts.hpp"

namespace ffnoise {
namespace {

const Shape& find_shape(const Node& name) {
  if (const Shape* shape = find_named(shapes(), name.text)) return *shape;
  throw InputError((name.place.empty() ? "" : name.place + ": ") + name.path() +
                   ": no such file or shape; the nearest shape is " +
                   quote(nearest(name.text, names_in(shapes()))) +
                   ", and `ffnoise list` shows all");
}

/// A file comes before a shape of the same name. Shapes stand up as they are.
bool has_a_file(const Outline::Entry& entry) {
  return entry.mesh.names_a_file() || (entry.mesh.place.empty() && is_mesh_name(entry.mesh.text));
}

Mesh find_mesh(const Outline::Entry& entry) {
  const Uvs uvs = needs_uvs(entry.material) ? Uvs::wanted : Uvs::ignored;
  return entry.mesh.names_a_file() ? read_mesh(entry.mesh.path(), entry.up, uvs)
                                   : find_shape(entry.mesh).make(uvs);
}

/// For a mesh of unit size. With `own_units` the material lies where it would on the file's
/// numbers.
Material material_on(Material material, const Outline::Entry& entry, const OwnUnits& units) {
  material = in_mesh_units(std::move(material));
  if (!entry.own_units) return material;
  material = seen_from(std::move(material), units.centre);
  material.scale = 1 / units.size;
  return in_mesh_units(std::move(material));
}

/// An uneven scale reshapes the mesh and does not stretch the material, which stays one unit long.
Object place_object(const Outline::Entry& entry, Mesh mesh, const Material& material) {
  const glm::dvec3 scale = to_glm(entry.scale);
  return {entry.mesh.text,
          fine_enough(stretched(std::move(mesh), scale / largest(scale)), material),
          material,
          translation(to_glm(entry.position)) * rotation(entry.rotation) *
              scaling(glm::dvec3(largest(scale))),
          entry.spin,
          to_glm(entry.sway),
          entry.ripples};
}

/// A model for each object. The coats are those of the rules, and then the object's own.
std::vector<model::CoatedModel> coated_models(const Outline& outline, const SceneRequest& request) {
  std::vector<model::Model> models;
  for (const Outline::Entry& entry : outline.objects) {
    const Node& mesh = entry.mesh;
    models.push_back(has_a_file(entry) ? read_model(mesh.path(), entry.up)
                                       : model::model_of(find_shape(mesh).unit_soup(), mesh.text));
    if (!request.on_file) continue;
    request.on_file(models.back().path);
    for (const std::string& path : models.back().other_files) request.on_file(path);
  }
  std::vector<model::Choices> choices = choose_rules(models, outline.rules);
  const bool takes_defaults = outline.rules.empty() && !outline.is_a_model;
  std::vector<model::CoatedModel> all;
  for (std::size_t i = 0; i < models.size(); ++i) {
    const Outline::Entry& entry = outline.objects[i];
    model::CoatedModel& one =
        all.emplace_back(model::CoatedModel{std::move(models[i]), {}, std::move(choices[i])});
    for (const model::Rule& rule : outline.rules) one.coats.push_back(rule.coat);
    one.coats.push_back({request.name, entry.material});
    for (model::Coat& coat : one.coats)
      coat.material = material_on(coat.material, entry, one.model.units);
    if (entry.has_material || takes_defaults)
      std::replace(one.choices.begin(), one.choices.end(), std::optional<std::size_t>(),
                   std::optional(outline.rules.size()));
  }
  return all;
}

/// `coats` gets that of each object.
void place_parts(Outline& outline, const SceneRequest& request, std::vector<model::Coat>& coats) {
  const std::vector<model::CoatedModel> models = coated_models(outline, request);
  for (std::size_t i = 0; i < models.size(); ++i) {
    add_clause(outline.scene.warning, warning_of_plain_parts(models[i]));
    for (model::DrawnParts& parts : drawn_parts(models[i])) {
      parts.mesh.lost = models[i].model.lost_in_a_scene();
      outline.scene.objects.push_back(
          place_object(outline.objects[i], std::move(parts.mesh), parts.coat.material));
      coats.push_back(std::move(parts.coat));
    }
  }
}

Scene with_meshes(Outline outline, const SceneRequest& request) {
  const Outline::Entry& first = outline.objects.front();
  Scene& scene = outline.scene;
  std::size_t triangles = 0;
  const auto count = [&](const Object& object) {
    require_triangle_limit(triangles += object.mesh.indices.size() / 3, request.name);
  };
  if (outline.rules.empty() && !outline.is_a_model) {
    for (const Outline::Entry& entry : outline.objects) {
      Mesh mesh = find_mesh(entry);
      const Material material = material_on(entry.material, entry, mesh.units);
      count(scene.objects.emplace_back(place_object(entry, std::move(mesh), material)));
    }
  } else {
    std::vector<model::Coat> unused;
    place_parts(outline, request, unused);
    std::for_each(scene.objects.begin(), scene.objects.end(), count);
  }
  const bool lone_quad = outline.objects.size() == 1 && lower_case(first.mesh.text) == "quad" &&
                         first.rotation == Vec3{};
  if (lone_quad && !scene.camera.position) scene.camera.fit = Camera::Fit::fill;
  return std::move(scene);
}

Outline read_lone_outline(const SceneRequest& request) {
  Outline outline = read_outline(request);
  require_one_object(outline.objects.size(), request.name);
  if (!outline.rules.empty() || outline.is_a_model)
    throw InputError(request.name +
                     ": is a model or names its parts; name one material, or use `ffnoise paint`");
  return outline;
}

}  // namespace

Scene load_scene(const SceneRequest& request) {
  return with_meshes(read_outline(request), request);
}

Material load_lone_material(const SceneRequest& request) {
  return read_lone_outline(request).objects.front().material;
}

Scene load_lone_object(const SceneRequest& request) {
  Outline outline = read_lone_outline(request);
  outline.objects.front().scale = {1, 1, 1};
  return with_meshes(std::move(outline), request);
}

UnwrappedObject load_unwrapped_object(const SceneRequest& request) {
  const Outline::Entry entry = read_lone_outline(request).objects.front();
  const Node& name = entry.mesh;
  Soup soup = name.names_a_file() ? read_soup(name.path(), Uvs::wanted, entry.up)
                                  : find_shape(name).unit_soup();
  return {material_on(entry.material, entry, soup.units.before(soup.bounds())), std::move(soup)};
}

model::CoatedModel load_coated_model(const SceneRequest& request, double time,
                                     model::Density density) {
  Outline outline = read_outline(request);
  if (outline.objects.size() == 1) {
    model::CoatedModel coated = std::move(coated_models(outline, request)[0]);
    for (model::Coat& coat : coated.coats) coat.material = at_time(coat.material, time);
    return coated;
  }
  std::vector<model::Coat> coats;
  place_parts(outline, request, coats);
  outline.scene.time = time;
  return model::model_of(outline.scene, coats, density, request.name);
}

}  // namespace ffnoise
