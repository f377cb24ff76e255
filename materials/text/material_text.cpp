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

/// Each key's table, and its line.
std::vector<std::pair<std::string_view, std::string>> key_lines(const Material& material) {
  std::vector<std::pair<std::string_view, std::string>> lines;
  const auto add = [&](const Key& key, const auto& value, const auto&... choices) {
    lines.emplace_back(key.table,
                       std::string(key.name) + " = " + toml_of(choices..., value) + "\n");
  };
  for_each_key(material, add);
  for_each_kernel(material, [&](const Key& key, const Noise& noise) {
    if (noise.kernel != Kernel::image) add(key, noise.kernel, kernels);
  });
  return lines;
}

/// `within` comes before each heading, such as "layer.".
std::string text_of(const Material& material, const std::string& within,
                    const std::function<std::string(const Image&)>& save) {
  const auto defaults = key_lines({});
  std::map<std::string_view, std::string> tables;
  for (const auto& line : key_lines(material)) {
    if (std::count(defaults.begin(), defaults.end(), line) == 0) tables[line.first] += line.second;
  }
  const auto add_picture = [&](const Key& key, const Image& image) {
    tables[key.table] += std::string(key.name) + " = " + toml_of(save(image)) + "\n";
  };
  for_each_kernel(material, [&](const Key& key, const Noise& noise) {
    if (noise.kernel == Kernel::image) add_picture(key, noise.kernel_image);
  });
  for_each_picture(material, [&](const Key& key, const Image& image) {
    if (image.rgba() != nullptr) add_picture(key, image);
  });
  std::string text = tables[top_table];
  for (const std::string_view name : key_tables) {
    if (!tables[name].empty()) text += "\n[" + within + std::string(name) + "]\n" + tables[name];
  }
  for (const ColorKey& key : material.colormap)
    text += "\n[[" + within + "colormap]]\nat = " + toml_of(key.at) +
            "\ncolor = " + toml_of(key.color) + "\n";
  for (const Layer& layer : material.layers) {
    text += "\n[[" + within + "layer]]\nblend = " + toml_of(layer_blends, layer.blend) +
            "\nopacity = " + toml_of(layer.opacity) + "\n" +
            (layer.own_lighting ? "own_lighting = true\n" : "") +
            text_of(layer.material, within + "layer.", save);
  }
  return text;
}

}  // namespace

std::string write_material(const Material& material,
                           const std::function<std::string(const Image&)>& save) {
  return "format = " + std::to_string(newest_format) + "\n" + text_of(material, "", save);
}

}  // namespace ffnoise
