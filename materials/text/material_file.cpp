#include "materials/text/material_file.hpp"

#include <algorithm>
#include <map>

#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/halftone.hpp"
#include "materials/patterns/picture.hpp"
#include "materials/text/presets.hpp"
#include "materials/text/text_file.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

constexpr int longest_chain = 16;
/// Four pixels to each node of a kernel are enough to average.
constexpr int longest_kernel_side = 4 * spot_nodes;

Node find_document(const Node& name, const Files& files) {
  if (!files.text && name.names_a_file()) return read_document(name.path());
  if (auto bytes = files.text && name.folder ? files.text(name.path()) : std::nullopt)
    return parse_document(std::move(*bytes), name.path(), folder_of(name.path()));
  if (const Preset* preset = find_named(presets(), name.text))
    return parse_document(std::string(preset->toml), "preset " + std::string(preset->name), {});
  throw InputError((name.place.empty() ? "" : name.place + ": ") + name.path() +
                   ": no such file or preset; the nearest preset is " +
                   quote(nearest(name.text, names_in(presets()))) +
                   ", and `ffnoise list` shows all");
}

/// A later format may give known keys another meaning, so this comes before any of them is read.
void check_format(Keys& keys) {
  int format = newest_format;
  keys.read("format", format);
  if (format == newest_format) return;
  keys.find("format")->fail("format is " + std::to_string(format) +
                            ", and this ffnoise reads format " + std::to_string(newest_format) +
                            "; correct it, or get a newer ffnoise");
}

/// Under [layer.2] stand changes to the layer of that number; or one more, if it is the next.
void put_numbered_layer(Node change, std::vector<Node>& layers) {
  const std::string next = std::to_string(layers.size());
  if (change.name == next) return layers.push_back(std::move(change));
  const auto old = std::find_if(layers.begin(), layers.end(),
                                [&](const Node& layer) { return layer.name == change.name; });
  if (old == layers.end()) {
    change.fail("there is no layer." + change.name + "; layers are numbered from 0, and layer." +
                next + " would add one");
  }
  if (const Node* from = change.child("from"))
    from->fail("layer." + change.name + " is there already; remove `from`, or add layer." + next);
  Node& beneath = change.children.emplace_back(std::move(*old));
  beneath.name = "from";
  beneath.inherited = true;
  *old = std::move(change);
}

/// Makes a list of a document's layers, which starts with those that it takes `from` another. An
/// empty list takes none.
void gather_layers(Node& document, const Node* inherited) {
  Node* list = document.child("layer");
  if (list == nullptr || (list->kind == Node::Kind::list && list->children.empty())) return;
  const auto is_numbered = [](const Node& key) { return key.name[0] >= '0' && key.name[0] <= '9'; };
  const bool numbered = list->kind == Node::Kind::table &&
                        std::any_of(list->children.begin(), list->children.end(), is_numbered);
  std::vector<Node> own =
      numbered || list->kind == Node::Kind::list ? list->children : std::vector{*list};
  list->kind = Node::Kind::list;
  list->children = inherited != nullptr ? inherited->children : std::vector<Node>();
  for (Node& layer : own) {
    if (!numbered) layer.name = std::to_string(list->children.size());
    put_numbered_layer(std::move(layer), list->children);
  }
}

/// `settings` may give the first link another `from`.
Node resolve_chain(const Node& reference, const Files& files, int length,
                   const std::vector<Setting>& settings = {}) {
  if (length > longest_chain) {
    reference.fail("`from` goes round in a circle, or on for over " +
                   std::to_string(longest_chain) + " links; remove one");
  }
  Node document = reference.kind == Node::Kind::text ? find_document(reference, files) : reference;
  for (const Setting& setting : settings) {
    if (setting.path.front() == "from") setting.apply_to(document);
  }
  Keys keys(&document, reference.name);
  check_format(keys);
  const Node* from = document.child("from");
  if (from == nullptr || !from->inherited) from = keys.text("from");
  if (from == nullptr) {
    gather_layers(document, nullptr);
    return document;
  }
  Node merged = resolve_chain(*from, files, length + 1);
  gather_layers(document, merged.child("layer"));
  merge(merged, document);
  merged.place = document.place;
  return merged;
}

Image read_image(const Node& name, int longest_side, const Files& files) {
  if (!files.picture) {
    name.fail(quote(name.text) +
              " is a picture, and the library decodes none; pass a function that supplies it");
  }
  try {
    const Image image = files.picture(name.path());
    if (image.rgba() == nullptr)
      throw InputError(name.path() + ": no such picture; check the path");
    return {shrunk(image, longest_side), name.path()};
  } catch (const InputError& error) {
    name.fail(error.what());
  }
}

constexpr std::array<std::string_view, 4> scenery{"background", "ambient", "camera", "light"};

void pass_over_scenery(Keys& keys) {
  for (const std::string_view unused : scenery) keys.find(unused);
}

void refuse_a_scene(const Node& reference, const Node& document) {
  if (document.child("object") != nullptr)
    reference.fail("this is a scene with objects of its own; name a material");
}

/// With what it takes `from` another merged in, less that one's camera and lights.
Node resolve_layer(const Node& entry, const Files& files) {
  if (entry.kind != Node::Kind::table)
    entry.fail(
        "a layer must be a table of keys; write it under [[layer]], or as { from = \"oak\" }");
  Node layer = resolve_chain(entry, files, 0);
  refuse_a_scene(entry, layer);
  const auto is_spent = [&](const Node& key) {
    return key.name == "from" || (entry.child(key.name) == nullptr &&
                                  std::count(scenery.begin(), scenery.end(), key.name) > 0);
  };
  layer.children.erase(std::remove_if(layer.children.begin(), layer.children.end(), is_spent),
                       layer.children.end());
  layer.name = entry.name;
  return layer;
}

void read_kernel(Keys& keys, Noise& noise, const Files& files) {
  const Node* kernel = keys.text("kernel");
  if (kernel == nullptr) return;
  if (const auto* named = find_named(kernels, kernel->text)) {
    noise.kernel = named->value;
  } else if (kernel->text.find('.') == std::string::npos) {
    kernel->fail(keys.path_of("kernel") + " is " + quote(kernel->text) +
                 "; use cubic, gaussian or the name of a .png file");
  } else {
    noise.kernel = Kernel::image;
    noise.kernel_image = read_image(*kernel, longest_kernel_side, files);
  }
}

/// A colour stop with no place is spread evenly, and one with no colour has the grey of its place.
std::vector<ColorKey> read_colormap(std::vector<Keys> entries) {
  std::vector<ColorKey> colormap;
  const auto last = static_cast<double>(std::max<std::size_t>(entries.size(), 2) - 1);
  for (Keys& keys : entries) {
    ColorKey stop;
    stop.at = static_cast<double>(colormap.size()) / last;
    keys.read("at", stop.at);
    stop.color = {stop.at, stop.at, stop.at, 1};
    keys.read("color", stop.color);
    keys.finish();
    colormap.push_back(stop);
  }
  return colormap;
}

/// `layers` counts those that have been read, which also ends a circle of them.
Material read_with_layers(Keys& keys, const Files& files, std::size_t& layers) {
  check_format(keys);
  keys.find("from");
  Material material;
  std::map<std::string_view, Keys> tables;
  for (const std::string_view name : key_tables) tables.emplace(name, keys.table(name));
  for_each_key(material, [&](const Key& key, auto& member, const auto&... choices) {
    (key.table == top_table ? keys : tables.at(key.table)).read(key.name, choices..., member);
  });
  for_each_kernel(material, [&](const Key& key, Noise& noise) {
    read_kernel(tables.at(key.table), noise, files);
  });
  for_each_picture(material, [&](const Key& key, Image& image) {
    if (const Node* name = tables.at(key.table).text(key.name))
      image = read_image(
          *name, prints(material.pattern) ? longest_halftone_side : longest_picture_side, files);
  });
  for (const std::string_view name : key_tables) tables.at(name).finish();
  material.colormap = read_colormap(keys.tables("colormap"));
  for (const Keys& entry : keys.tables("layer")) {
    if (++layers > most_layers)
      entry.node()->fail("the limit is " + std::to_string(most_layers) +
                         " layers, with those of layers counted in; remove some");
    const Node document = resolve_layer(*entry.node(), files);
    Keys own(&document, keys.path_of("layer." + document.name));
    Layer& layer = material.layers.emplace_back(Layer{read_with_layers(own, files, layers)});
    own.read("blend", layer_blends, layer.blend);
    own.read("opacity", layer.opacity);
    own.read("own_lighting", layer.own_lighting);
    own.finish();
  }
  try {
    validate(material);
  } catch (const KeyError& error) {
    keys.node()->nearest_to(error.key()).fail(error.what());
  }
  return material;
}

}  // namespace

Node open_document(const std::string& name, const std::vector<Setting>& settings,
                   const Files& files) {
  Node reference;
  reference.kind = Node::Kind::text;
  reference.text = name;
  return resolve_chain(reference, files, 0, settings);
}

Node resolve(const Node& reference, const Files& files) {
  return resolve_chain(reference, files, 0);
}

bool is_material_key(std::string_view key) {
  return key == "colormap" || key == "scale" || key == "layer" ||
         std::count(key_tables.begin(), key_tables.end(), key) > 0;
}

void apply_setting(const Setting& setting, Node& document, const Files& files) {
  // A layer that the setting reaches into is resolved first, since that may be what it changes.
  const std::vector<std::string>& path = setting.path;
  Node* node = &document;
  for (std::size_t i = 0; i + 2 < path.size() && path[i] == "layer" && path[i + 2] != "from";
       i += 2) {
    node = node->child("layer");
    if (node != nullptr) node = node->child(path[i + 1]);
    if (node == nullptr) break;
    *node = resolve_layer(*node, files);
  }
  setting.apply_to(document);
}

Material read_material(Keys& keys, const Files& files) {
  std::size_t layers = 0;
  return read_with_layers(keys, files, layers);
}

Material read_own_material(const Node& reference, const Files& files,
                           const std::vector<Setting>& settings) {
  Node document = resolve(reference, files);
  refuse_a_scene(reference, document);
  for (const Setting& setting : settings) {
    if (is_material_key(setting.path.front())) apply_setting(setting, document, files);
  }
  Keys keys(&document, "");
  Material material = read_material(keys, files);
  if (reference.kind == Node::Kind::text || document.child("from") != nullptr)
    pass_over_scenery(keys);
  keys.finish();
  return material;
}

void require_one_object(std::size_t count, const std::string& name) {
  if (count > 1)
    throw InputError(name + ": is a scene of " + std::to_string(count) +
                     " objects; name one material");
}

Material read_lone_material(const Node& document, const Files& files) {
  Keys keys(&document, "");
  Material shared = read_material(keys, files);
  pass_over_scenery(keys);
  std::vector<Keys> objects = keys.tables("object");
  keys.finish();
  require_one_object(objects.size(), document.place);
  if (objects.empty()) return shared;
  for (const char* unused :
       {"mesh", "up", "position", "rotation", "scale", "spin", "sway", "ripples", "own_units"})
    objects[0].find(unused);
  const Node* own = objects[0].find("material");
  objects[0].finish();
  return own != nullptr ? read_own_material(*own, files) : shared;
}

}  // namespace ffnoise
