#include "materials/text/material_text.hpp"

#include <algorithm>
#include <map>

#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/text/material_file.hpp"

namespace ffnoise {
namespace {

std::string hex_of(std::uint8_t byte) {
  const std::string_view digits = "0123456789abcdef";
  return {digits[byte / 16U], digits[byte % 16U]};
}

std::string toml_of(double number) { return shortest_text(number); }
std::string toml_of(bool truth) { return truth ? "true" : "false"; }
std::string toml_of(int number) { return std::to_string(number); }
std::string toml_of(std::uint32_t number) { return std::to_string(number); }

std::string toml_of(const std::string& name) {
  std::string text = "\"";
  for (const char letter : name) {
    const auto code = static_cast<unsigned char>(letter);
    const bool plain = code >= ' ' && code != 127 && letter != '"' && letter != '\\';
    text += plain ? std::string(1, letter) : "\\u00" + hex_of(code);
  }
  return text + '"';
}

std::string toml_of(const Vec3& v) {
  if (v[0] == v[1] && v[0] == v[2]) return toml_of(v[0]);
  return "[" + toml_of(v[0]) + ", " + toml_of(v[1]) + ", " + toml_of(v[2]) + "]";
}

template <class Value>
std::string toml_of(const std::optional<Value>& value) {
  return value ? toml_of(*value) : "";
}

template <class Table, class Value>
std::string toml_of(const Table& choices, const Value& value) {
  for (const auto& row : choices) {
    if (row.value == value) return '"' + std::string(row.name) + '"';
  }
  return {};
}

std::string toml_of(const Color& color) {
  const Rgba8 levels = to_levels(to_glm(color));
  if (from_levels(levels) != to_glm(color)) {
    return "[" + toml_of(color.r) + ", " + toml_of(color.g) + ", " + toml_of(color.b) + ", " +
           toml_of(color.a) + "]";
  }
  std::string text = "\"#";
  for (int c = 0; c < (color.a < 1 ? 4 : 3); ++c) text += hex_of(levels[c]);
  return text + '"';
}

struct KeyValue {
  Key key;
  std::string text;  ///< Empty if the key is not set. For a picture it is the hash.
  const Image* picture = nullptr;
};

/// Every material has the same keys, in the same order.
std::vector<KeyValue> key_values(const Material& material) {
  std::vector<KeyValue> all;
  const auto add = [&](const Key& key, const auto& value, const auto&... choices) {
    all.push_back({key, toml_of(choices..., value)});
  };
  const auto add_picture = [&](const Key& key, const Image& image) {
    all.push_back({key, std::to_string(image.hash()), &image});
  };
  for_each_key(material, add);
  for_each_kernel(material, [&](const Key& key, const Noise& noise) {
    if (noise.kernel == Kernel::image) return add_picture(key, noise.kernel_image);
    add(key, noise.kernel, kernels);
  });
  for_each_picture(material, [&](const Key& key, const Image& image) {
    if (image.rgba() != nullptr) return add_picture(key, image);
    all.push_back({key, ""});
  });
  return all;
}

/// Calls `visit` for each of the material's keys that differs from the base's.
template <class Function>
void for_each_change(const Material& material, const Material& base, const Function& visit) {
  const std::vector<KeyValue> now = key_values(material);
  const std::vector<KeyValue> was = key_values(base);
  for (std::size_t i = 0; i < now.size(); ++i) {
    if (now[i].text != was[i].text) visit(now[i]);
  }
}

std::string colormap_text(const Material& material, const std::string& within) {
  std::string text;
  for (const ColorKey& stop : material.colormap)
    text += "\n[[" + within + "colormap]]\nat = " + toml_of(stop.at) +
            "\ncolor = " + toml_of(stop.color) + "\n";
  return text;
}

/// The lines of a layer's own three keys. A new layer, which has no `base`, says how it is laid.
std::string laying_text(const Layer& layer, const Layer* base) {
  std::string text;
  if (base == nullptr || layer.blend != base->blend)
    text += "blend = " + toml_of(layer_blends, layer.blend) + "\n";
  if (base == nullptr || layer.opacity != base->opacity)
    text += "opacity = " + toml_of(layer.opacity) + "\n";
  if (layer.own_lighting != (base != nullptr && base->own_lighting))
    text += "own_lighting = " + toml_of(layer.own_lighting) + "\n";
  return text;
}

bool are_laid_alike(const Layer& a, const Layer& b) {
  return laying_text(a, &b).empty() && are_alike(a.material, b.material);
}

/// A file cannot unset a key, or take one layer away.
bool can_say_changes(const Material& material, const Material& base) {
  bool can = material.layers.size() >= base.layers.size();
  for_each_change(material, base, [&](const KeyValue& now) { can = can && !now.text.empty(); });
  for (std::size_t i = 0; can && i < base.layers.size(); ++i)
    can = can_say_changes(material.layers[i].material, base.layers[i].material);
  return can;
}

/// What it has and `base` does not. `within` comes before each heading, such as "layer.".
std::string text_of(const Material& material, const Material& base, const std::string& within,
                    const std::function<std::string(const Image&)>& save) {
  std::map<std::string_view, std::string> tables;
  for_each_change(material, base, [&](const KeyValue& now) {
    const std::string value = now.picture != nullptr ? toml_of(save(*now.picture)) : now.text;
    tables[now.key.table] += std::string(now.key.name) + " = " + value + "\n";
  });
  if (material.colormap.empty() && !base.colormap.empty()) tables[top_table] += "colormap = []\n";
  std::string text = tables[top_table];
  for (const std::string_view name : key_tables) {
    if (!tables[name].empty()) text += "\n[" + within + std::string(name) + "]\n" + tables[name];
  }
  if (colormap_text(material, within) != colormap_text(base, within))
    text += colormap_text(material, within);
  // TOML cannot have both [layer.0] and [[layer]], so one changed layer gives numbers to all.
  const bool numbered =
      !std::equal(base.layers.begin(), base.layers.end(), material.layers.begin(), are_laid_alike);
  for (std::size_t i = 0; i < material.layers.size(); ++i) {
    const Layer& layer = material.layers[i];
    const Layer* old = i < base.layers.size() ? &base.layers[i] : nullptr;
    if (old != nullptr && are_laid_alike(layer, *old)) continue;
    const std::string name = within + "layer" + (numbered ? "." + std::to_string(i) : "");
    text += (numbered ? "\n[" + name + "]\n" : "\n[[" + name + "]]\n") + laying_text(layer, old) +
            text_of(layer.material, old != nullptr ? old->material : Material(), name + ".", save);
  }
  return text;
}

}  // namespace

std::string write_material(const Material& material,
                           const std::function<std::string(const Image&)>& save) {
  return "format = " + std::to_string(newest_format) + "\n" + text_of(material, {}, "", save);
}

std::optional<std::string> write_changes(const Material& material, const std::string& from,
                                         const Material& base,
                                         const std::function<std::string(const Image&)>& save) {
  if (!can_say_changes(material, base)) return std::nullopt;
  return "format = " + std::to_string(newest_format) + "\nfrom = " + toml_of(from) + "\n" +
         text_of(material, base, "", save);
}

bool are_alike(const Material& a, const Material& b) {
  const auto name = [](const Image& image) { return std::to_string(image.hash()); };
  return write_material(a, name) == write_material(b, name);
}

}  // namespace ffnoise
