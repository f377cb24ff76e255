#include "scenes/files/scene_file.hpp"

#include <algorithm>

#include "materials/patterns/projection.hpp"
#include "materials/text/material_file.hpp"
#include "materials/units.hpp"
#include "materials/validate.hpp"
#include "scenes/files/png_reader.hpp"
#include "scenes/meshes/displacement.hpp"
#include "scenes/meshes/mesh_file.hpp"
#include "scenes/meshes/shapes.hpp"

namespace ffnoise {
namespace {

constexpr double most_extent = 1e6;

/// What a document says, before any mesh is loaded.
struct Outline {
  struct Entry {
    Node mesh;
    std::optional<Up> up;
    Material material;
    Vec3 position{};
    Vec3 rotation{};
    Vec3 scale{1, 1, 1};
    double spin = 0;
    Vec3 sway{};
    double ripples = 0;
  };

  Scene scene;  ///< With no objects yet.
  std::vector<Entry> objects;
};

/// Reads a key, and puts its place on a value that is out of range.
template <class Value>
void read_within(Keys& keys, std::string_view key, Value& value, double low, double high) {
  const Node* node = keys.find(key);
  if (node == nullptr) return;
  keys.read(key, value);
  try {
    require_range(keys.path_of(key), value, low, high);
  } catch (const KeyError& error) {
    node->fail(error.what());
  }
}

template <class Value>
void read_within(Keys& keys, std::string_view key, std::optional<Value>& value, double low,
                 double high) {
  if (keys.find(key) != nullptr) read_within(keys, key, value.emplace(), low, high);
}

Camera read_camera(Keys keys) {
  Camera camera;
  read_within(keys, "position", camera.position, -most_extent, most_extent);
  read_within(keys, "target", camera.target, -most_extent, most_extent);
  read_within(keys, "up", camera.up, -most_extent, most_extent);
  read_within(keys, "fov", camera.fov, 1, 170);
  read_within(keys, "near", camera.near_distance, 1e-6, most_extent);
  keys.finish();
  if (camera.up == Vec3{}) keys.find("up")->fail("camera.up has no direction; try [0, 1, 0]");
  if (camera.position && camera.position == camera.target) {
    keys.find("target")->fail("camera.target is the camera's own position; move one of them");
  }
  return camera;
}

Light read_light(Keys& keys) {
  std::optional<Vec3> direction;
  std::optional<Vec3> position;
  Color color{1, 1, 1, 1};
  read_within(keys, "direction", direction, -most_extent, most_extent);
  read_within(keys, "position", position, -most_extent, most_extent);
  keys.read("color", color);
  keys.finish();
  if (direction && position) keys.node()->fail("a light has a direction or a position; remove one");
  if (direction == Vec3{})
    keys.find("direction")->fail("the light has no direction; try [0, 1, 0]");
  return {position ? glm::dvec4(to_glm(*position), 1)
                   : glm::dvec4(to_glm(direction.value_or(Vec3{0, 1, 1})), 0),
          to_glm(color)};
}

Files files_for(const SceneRequest& request) {
  return {{}, [&request](const std::string& path) {
            if (request.on_picture) request.on_picture(path);
            return read_png(path);
          }};
}

Outline::Entry read_object(Keys& keys, const Material& shared, const Files& files,
                           const std::vector<Setting>& settings) {
  Outline::Entry entry;
  entry.mesh.text = "sphere";
  entry.mesh.folder.reset();
  if (const Node* mesh = keys.text("mesh")) entry.mesh = *mesh;
  keys.read("up", up_axes, entry.up);
  const Node* material = keys.find("material");
  read_within(keys, "position", entry.position, -most_extent, most_extent);
  read_within(keys, "rotation", entry.rotation, -most_extent, most_extent);
  read_within(keys, "scale", entry.scale, 1 / most_extent, most_extent);
  read_within(keys, "spin", entry.spin, -most_extent, most_extent);
  read_within(keys, "sway", entry.sway, -most_extent, most_extent);
  read_within(keys, "ripples", entry.ripples, 0, most_extent);
  keys.finish();
  if (entry.ripples > 0 && lower_case(entry.mesh.text) != "quad")
    keys.find("ripples")->fail("ripples are for a flat sheet of water; add mesh = \"quad\"");
  entry.material = material != nullptr ? read_own_material(*material, files, settings) : shared;
  return entry;
}

Outline read_outline(const SceneRequest& request) {
  const std::vector<Setting> settings(request.settings.begin(), request.settings.end());
  const Files files = files_for(request);
  Node document = open_document(request.name, settings, files);
  Outline outline;
  // In a scene whose objects all have materials of their own, there is none at the top to change.
  const Node* objects = document.child("object");
  const bool shares =
      objects == nullptr || objects->kind != Node::Kind::list || objects->children.empty() ||
      std::any_of(objects->children.begin(), objects->children.end(),
                  [](const Node& object) { return object.child("material") == nullptr; });
  for (const Setting& setting : settings) {
    if (shares || !is_material_key(setting.path.front())) apply_setting(setting, document, files);
  }

  Keys keys(&document, "");
  const Material shared = read_material(keys, files);
  Scene& scene = outline.scene;
  keys.read("background", scene.background);
  keys.read("ambient", scene.ambient);
  scene.camera = read_camera(keys.table("camera"));
  for (Keys& light : keys.tables("light")) {
    if (scene.lights.size() == most_lights)
      light.node()->fail("the limit is 8 lights; remove some");
    scene.lights.push_back(read_light(light));
  }
  std::vector<Keys> entries = keys.tables("object");
  keys.finish();
  if (entries.empty()) entries.emplace_back(nullptr, "object");
  for (Keys& entry : entries)
    outline.objects.push_back(read_object(entry, shared, files, settings));
  Outline::Entry& first = outline.objects.front();
  if (!request.mesh.empty()) {
    first.mesh = {};
    first.mesh.text = request.mesh;
    if (lower_case(request.mesh) != "quad") first.ripples = 0;
  }
  if (request.up) first.up = request.up;
  return outline;
}

const Shape& find_shape(const Node& name) {
  if (const Shape* shape = find_named(shapes(), name.text)) return *shape;
  throw InputError((name.place.empty() ? "" : name.place + ": ") + name.path() +
                   ": no such file or shape; the nearest shape is " +
                   quote(nearest(name.text, names_in(shapes()))) +
                   ", and `ffnoise list` shows all");
}

/// A file comes before a shape of the same name. Shapes stand up as they are.
Mesh find_mesh(const Outline::Entry& entry) {
  const Uvs uvs = needs_uvs(entry.material) ? Uvs::wanted : Uvs::ignored;
  const Node& name = entry.mesh;
  return name.names_a_file() ? read_mesh(name.path(), entry.up, uvs) : find_shape(name).make(uvs);
}

/// An uneven scale reshapes the mesh and does not stretch the material, which stays one unit long.
Object place_object(const Outline::Entry& entry) {
  const glm::dvec3 scale = to_glm(entry.scale);
  return {entry.mesh.text,
          fine_enough(stretched(find_mesh(entry), scale / largest(scale)), entry.material),
          in_mesh_units(entry.material),
          translation(to_glm(entry.position)) * rotation(entry.rotation) *
              scaling(glm::dvec3(largest(scale))),
          entry.spin,
          to_glm(entry.sway),
          entry.ripples};
}

Scene with_meshes(Outline outline, const SceneRequest& request) {
  const Outline::Entry& first = outline.objects.front();
  Scene& scene = outline.scene;
  std::size_t triangles = 0;
  for (const Outline::Entry& entry : outline.objects) {
    scene.objects.push_back(place_object(entry));
    triangles += scene.objects.back().mesh.indices.size() / 3;
    require_triangle_limit(triangles, request.name);
  }
  const bool lone_quad = outline.objects.size() == 1 && lower_case(first.mesh.text) == "quad" &&
                         first.rotation == Vec3{};
  if (lone_quad && !scene.camera.position) scene.camera.fit = Camera::Fit::fill;
  return std::move(scene);
}

Outline read_lone_outline(const SceneRequest& request) {
  Outline outline = read_outline(request);
  require_one_object(outline.objects.size(), request.name);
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
  return {in_mesh_units(entry.material), name.names_a_file()
                                             ? read_soup(name.path(), Uvs::wanted, entry.up)
                                             : find_shape(name).soup()};
}

}  // namespace ffnoise
