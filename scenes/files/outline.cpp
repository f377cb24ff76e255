#include "scenes/files/outline.hpp"

#include <algorithm>

#include "materials/text/material_file.hpp"
#include "materials/validate.hpp"
#include "scenes/files/png_reader.hpp"
#include "scenes/meshes/mesh_file.hpp"

namespace ffnoise {
namespace {

constexpr double most_extent = 1e6;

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
            if (request.on_file) request.on_file(path);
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
  keys.read("own_units", entry.own_units);
  keys.finish();
  entry.has_material = material != nullptr;
  if (entry.ripples > 0 && lower_case(entry.mesh.text) != "quad")
    keys.find("ripples")->fail("ripples are for a flat sheet of water; add mesh = \"quad\"");
  entry.material = material != nullptr ? read_own_material(*material, files, settings) : shared;
  return entry;
}

model::Rule read_rule(Keys& keys, const Files& files, const std::vector<Setting>& settings) {
  const Node* name = keys.text("name");
  const Node* material = keys.find("material");
  bool own_uvs = false;
  keys.read("own_uvs", own_uvs);
  keys.finish();
  if (name == nullptr || name->text.empty() || material == nullptr)
    keys.node()->fail(
        "a part needs a name and a material; write them as name = \"Board\" and material = "
        "\"oak\"");
  return {name->text,
          name->place,
          {material->kind == Node::Kind::text ? material->text : name->text,
           read_own_material(*material, files, settings), own_uvs}};
}

/// One --part. A name may have = in it, as a path seldom does.
model::Rule read_rule(const std::string& argument, const Files& files,
                      const std::vector<Setting>& settings) {
  const std::size_t equals = argument.rfind('=');
  Node material;
  material.kind = Node::Kind::text;
  material.place = "--part " + quote(argument);
  if (equals == std::string::npos || equals == 0 || equals + 1 == argument.size())
    material.fail("write --part NAME=MATERIAL, such as 'White*=marble'");
  material.text = argument.substr(equals + 1);
  return {argument.substr(0, equals),
          material.place,
          {material.text, read_own_material(material, files, settings)}};
}

/// Those of the scene's `entries`, of --parts and of --part, in that order.
std::vector<model::Rule> read_rules(std::vector<Keys> entries, const SceneRequest& request,
                                    const Files& files, const std::vector<Setting>& settings) {
  Node mapping;
  if (!request.parts_file.empty()) {
    mapping = resolve(read_document(request.parts_file), files);
    Keys keys(&mapping, "");
    keys.find("format");
    const std::vector<Keys> more = keys.tables("part");
    keys.finish();
    if (more.empty())
      throw InputError(request.parts_file +
                       ": has no [[part]]; add one with a name and a material");
    entries.insert(entries.end(), more.begin(), more.end());
  }
  std::vector<model::Rule> rules;
  rules.reserve(entries.size() + request.parts.size());
  for (Keys& keys : entries) rules.push_back(read_rule(keys, files, settings));
  for (const std::string& argument : request.parts)
    rules.push_back(read_rule(argument, files, settings));
  return rules;
}

/// A model stands for a scene that says nothing but its mesh.
Node document_for(const SceneRequest& request, const std::vector<Setting>& settings,
                  const Files& files) {
  if (!is_mesh_name(request.name)) return open_document(request.name, settings, files);
  if (!request.mesh.empty())
    throw InputError(request.name +
                     ": is a model, and --mesh names another; give a material in its place, or "
                     "leave out --mesh");
  Node document = parse_document("", request.name, "");
  for (const Setting& setting : settings) {
    if (setting.path.front() == "from") setting.apply_to(document);
  }
  return resolve(document, files);
}

bool names_a_material(const Node& document) {
  return std::any_of(document.children.begin(), document.children.end(),
                     [](const Node& key) { return is_material_key(key.name); });
}

}  // namespace

Outline read_outline(const SceneRequest& request) {
  const std::vector<Setting> settings(request.settings.begin(), request.settings.end());
  const Files files = files_for(request);
  Node document = document_for(request, settings, files);
  Outline outline;
  outline.is_a_model = is_mesh_name(request.name);
  const bool has_material = names_a_material(document);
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
  const std::vector<Keys> parts = keys.tables("part");
  keys.finish();
  outline.rules = read_rules(parts, request, files, settings);
  if (entries.empty()) entries.emplace_back(nullptr, "object");
  for (Keys& entry : entries) {
    Outline::Entry& object =
        outline.objects.emplace_back(read_object(entry, shared, files, settings));
    object.has_material = object.has_material || has_material;
    object.own_units = object.own_units || request.own_units;
  }
  Outline::Entry& first = outline.objects.front();
  if (!request.mesh.empty() || outline.is_a_model) {
    first.mesh = {};
    first.mesh.text = outline.is_a_model ? request.name : request.mesh;
    if (lower_case(request.mesh) != "quad") first.ripples = 0;
  }
  if (request.up) first.up = request.up;
  return outline;
}

}  // namespace ffnoise
