#include "scenes/files/material_file.hpp"

#include <algorithm>
#include <filesystem>

#include "noise/bases/mnoise.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"
#include "noise/pattern.hpp"
#include "noise/validate.hpp"
#include "scenes/files/png_file.hpp"
#include "scenes/presets.hpp"

namespace ffnoise {
namespace {

constexpr int newest_format = 1;
constexpr int longest_chain = 16;

Node find_document(const std::string& name, const std::string& folder, const std::string& place) {
  const std::string path = (std::filesystem::path(folder) / name).string();
  if (is_file(path)) return read_document(path);
  if (const Preset* preset = find_named(presets(), name)) {
    return parse_document(std::string(preset->toml), "preset " + std::string(preset->name), "");
  }
  throw InputError(place + path + ": no such file or preset; the nearest preset is " +
                   quote(nearest(name, names_in(presets()))) + ", and `ffnoise list` shows all");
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

Node resolve_chain(const Node& reference, int length) {
  if (length > longest_chain) reference.fail("`from` goes round in a circle; remove one link");
  Node document = reference.kind == Node::Kind::text
                      ? find_document(reference.text, reference.folder,
                                      reference.place.empty() ? "" : reference.place + ": ")
                      : reference;
  Keys keys(&document, reference.name);
  check_format(keys);
  const Node* from = keys.text("from");
  if (from == nullptr) return document;
  Node merged = resolve_chain(*from, length + 1);
  merge(merged, document);
  return merged;
}

/// Pictures larger than `longest_side` are shrunk to it.
Image read_image(const Node& name, int longest_side) {
  try {
    return read_png((std::filesystem::path(name.folder) / name.text).string(), longest_side);
  } catch (const InputError& error) {
    name.fail(error.what());
  }
}

void read_kernel(Keys& keys, Noise& noise) {
  const Node* kernel = keys.text("kernel");
  if (kernel == nullptr) return;
  if (const auto* named = find_named(kernels, kernel->text)) {
    noise.kernel = named->value;
  } else if (kernel->text.find('.') == std::string::npos) {
    kernel->fail(keys.path_of("kernel") + " is " + quote(kernel->text) +
                 "; use cubic, gaussian or the name of a .png file");
  } else {
    noise.kernel = Kernel::image;
    noise.kernel_image = read_image(*kernel, 4 * spot_nodes);
  }
}

Noise read_noise(Keys keys) {
  Noise noise;
  keys.read("basis", bases, noise.basis);
  keys.read("dimensions", noise.dimensions);
  keys.read("seed", noise.seed);
  keys.read("frequency", noise.frequency);
  keys.read("octaves", noise.octaves);
  keys.read("sum", sums, noise.sum);
  keys.read("offset", noise.offset);
  keys.read("rotation", noise.rotation);
  keys.read("gain", noise.gain);
  keys.read("lacunarity", noise.lacunarity);
  keys.read("repeat", noise.repeat);
  keys.read("period", noise.period);
  keys.read("hash", lattice_hashes, noise.hash);
  keys.read("fade", fades, noise.fade);
  keys.read("w", noise.w);
  keys.read("sources", noise.sources);
  read_kernel(keys, noise);
  keys.read("signs", signs, noise.signs);
  keys.read("stretch", noise.stretch);
  keys.read("angle", noise.angle);
  keys.read("spin", noise.spin);
  keys.read("feature", cell_features, noise.feature);
  keys.read("jitter", noise.jitter);
  keys.finish();
  return noise;
}

Pattern read_pattern(Keys keys) {
  Pattern pattern;
  keys.read("kind", patterns, pattern.kind);
  keys.read("axis", axes, pattern.axis);
  keys.read("ramp", ramps, pattern.ramp);
  keys.read("frequency", pattern.frequency);
  keys.read("amplitude", pattern.amplitude);
  keys.read("origin", pattern.origin);
  keys.read("rotation", pattern.rotation);
  keys.read("amplitude_rotation", pattern.amplitude_rotation);
  keys.read("phase", pattern.phase);
  keys.read("centered", pattern.centered);
  keys.finish();
  return pattern;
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

Lighting read_lighting(Keys keys) {
  Lighting lighting;
  keys.read("ambient", lighting.ambient);
  keys.read("diffuse", lighting.diffuse);
  keys.read("specular", lighting.specular);
  keys.read("shininess", lighting.shininess);
  keys.finish();
  return lighting;
}

Animation read_animation(Keys keys) {
  Animation animation;
  keys.read("velocity", animation.velocity);
  keys.read("rate", animation.rate);
  keys.read("waves", animation.waves);
  keys.read("loop", animation.loop);
  keys.finish();
  return animation;
}

Bump read_bump(Keys keys) {
  Bump bump;
  keys.read("strength", bump.strength);
  keys.read("distance", bump.distance);
  keys.finish();
  return bump;
}

}  // namespace

Node open_document(const std::string& name) {
  Node reference;
  reference.kind = Node::Kind::text;
  reference.text = name;
  return resolve(reference);
}

Node resolve(const Node& reference) { return resolve_chain(reference, 0); }

bool is_material_key(std::string_view key) {
  return key == "noise" || key == "pattern" || key == "colormap" || key == "lighting" ||
         key == "bump" || key == "animation";
}

Material read_material(Keys& keys) {
  check_format(keys);
  keys.find("from");
  Material material{
      read_noise(keys.table("noise")),        read_pattern(keys.table("pattern")),
      read_colormap(keys.tables("colormap")), read_lighting(keys.table("lighting")),
      read_bump(keys.table("bump")),          read_animation(keys.table("animation"))};
  try {
    validate(material);
  } catch (const KeyError& error) {
    keys.node()->nearest_to(error.key()).fail(error.what());
  }
  return material;
}

}  // namespace ffnoise
