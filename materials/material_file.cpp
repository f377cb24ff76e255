#include "materials/material_file.hpp"

#include <algorithm>

#include <map>

#include "materials/keys.hpp"
#include "materials/presets.hpp"
#include "noise/halftone.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

constexpr int longest_chain = 16;
/// Four pixels to each node of a kernel are enough to average.
constexpr int longest_kernel_side = 4 * spot_nodes;

Node find_document(const Node& name) {
  if (name.names_a_file()) return read_document(name.path());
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

/// `settings` may give the first link another `from`.
Node resolve_chain(const Node& reference, int length, const std::vector<Setting>& settings = {}) {
  if (length > longest_chain) {
    reference.fail("`from` goes round in a circle, or on for over " +
                   std::to_string(longest_chain) + " links; remove one");
  }
  Node document = reference.kind == Node::Kind::text ? find_document(reference) : reference;
  for (const Setting& setting : settings) {
    if (setting.path.front() == "from") setting.apply_to(document);
  }
  Keys keys(&document, reference.name);
  check_format(keys);
  const Node* from = keys.text("from");
  if (from == nullptr) return document;
  Node merged = resolve_chain(*from, length + 1);
  merge(merged, document);
  return merged;
}

Image read_image(const Node& name, int longest_side, const PictureReader& read_picture) {
  try {
    return read_picture(name.path(), longest_side);
  } catch (const InputError& error) {
    name.fail(error.what());
  }
}

void read_kernel(Keys& keys, Noise& noise, const PictureReader& read_picture) {
  const Node* kernel = keys.text("kernel");
  if (kernel == nullptr) return;
  if (const auto* named = find_named(kernels, kernel->text)) {
    noise.kernel = named->value;
  } else if (kernel->text.find('.') == std::string::npos) {
    kernel->fail(keys.path_of("kernel") + " is " + quote(kernel->text) +
                 "; use cubic, gaussian or the name of a .png file");
  } else {
    noise.kernel = Kernel::image;
    noise.kernel_image = read_image(*kernel, longest_kernel_side, read_picture);
  }
}

/// A key with no place is spread evenly, and one with no colour has the grey of its place.
std::vector<ColorKey> read_colormap(std::vector<Keys> entries) {
  std::vector<ColorKey> colormap;
  const auto last = static_cast<double>(std::max<std::size_t>(entries.size(), 2) - 1);
  for (Keys& keys : entries) {
    ColorKey key;
    key.at = static_cast<double>(colormap.size()) / last;
    keys.read("at", key.at);
    key.color = {key.at, key.at, key.at, 1};
    keys.read("color", key.color);
    keys.finish();
    colormap.push_back(key);
  }
  return colormap;
}

}  // namespace

Node open_document(const std::string& name, const std::vector<Setting>& settings) {
  Node reference;
  reference.kind = Node::Kind::text;
  reference.text = name;
  return resolve_chain(reference, 0, settings);
}

Node resolve(const Node& reference) { return resolve_chain(reference, 0); }

bool is_material_key(std::string_view key) {
  return key == "colormap" || key == "scale" ||
         std::count(key_tables.begin(), key_tables.end(), key) > 0;
}

Material read_material(Keys& keys, const PictureReader& read_picture) {
  check_format(keys);
  keys.find("from");
  Material material;
  std::map<std::string_view, Keys> tables;
  for (const std::string_view name : key_tables) tables.emplace(name, keys.table(name));
  for_each_key(material, [&](std::string_view table, std::string_view key, auto&... member) {
    (table == top_table ? keys : tables.at(table)).read(key, member...);
  });
  read_kernel(tables.at("noise"), material.noise, read_picture);
  if (const Node* image = tables.at("pattern").text("image"))
    material.pattern.image = read_image(*image, longest_halftone_side, read_picture);
  for (const std::string_view name : key_tables) tables.at(name).finish();
  material.colormap = read_colormap(keys.tables("colormap"));
  try {
    validate(material);
  } catch (const KeyError& error) {
    keys.node()->nearest_to(error.key()).fail(error.what());
  }
  return material;
}

}  // namespace ffnoise
