#include "api/c_keys.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "api/c_handles.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/text/material_file.hpp"
#include "materials/text/material_text.hpp"
#include "materials/validate.hpp"

namespace ffnoise {
namespace {

/// Numbers or a name, on their way into the member that has this key.
struct Assignment {
  std::string key;
  std::vector<double> numbers;
  const char* name = nullptr;
  std::string prefix{};  ///< Of the layer whose members these are.
  mutable bool done = false;

  template <class Member>
  void operator()(const Key& own, Member& member) const {
    if (is(own)) assign(member);
  }
  template <class Member, class Table>
  void operator()(const Key& own, Member& member, const Table& choices) const {
    if (!is(own)) return;
    if (name == nullptr) throw InputError(key + " takes a name; call ffnoise_set_name");
    member = value_named(choices, key, name);
  }

  bool is(const Key& own) const {
    const bool found = key == prefix + own.path();
    done = done || found;
    return found;
  }

  void assign(Vec3& member) const {
    if (numbers.empty()) throw InputError(key + " takes numbers; call ffnoise_set or ffnoise_set3");
    member = {numbers.front(), numbers[numbers.size() / 2], numbers.back()};
  }

  template <class Value>
  void assign(std::optional<Value>& member) const {
    Value value{};
    assign(value);
    member = value;
  }

  template <class Number>
  void assign(Number& member) const {
    if (numbers.size() != 1) throw InputError(key + " takes one number; call ffnoise_set");
    if constexpr (std::is_integral_v<Number>) {
      require_range(key, numbers[0], std::numeric_limits<Number>::min(),
                    std::numeric_limits<Number>::max());
      if (numbers[0] != std::floor(numbers[0])) throw InputError(key + " must be a whole number");
    }
    member = static_cast<Number>(numbers[0]);
  }
};

/// The innermost layer that a key such as "layer.0.noise.seed" names, or null. `prefix` becomes the
/// part of the key that names it.
Layer* layer_of(Material& material, std::string_view key, std::string& prefix) {
  for (std::size_t i = 0; i < material.layers.size(); ++i) {
    const std::string longer = prefix + layer_prefix(i);
    if (key.substr(0, longer.size()) != longer) continue;
    Layer* inner = layer_of(material.layers[i].material, key, prefix = longer);
    return inner != nullptr ? inner : &material.layers[i];
  }
  return nullptr;
}

/// None, unless the text is a number, true, false or three numbers.
std::vector<double> numbers_in(const std::string& key, const char* text) {
  const Node value = Setting(key + "=" + text).value;
  if (value.kind == Node::Kind::number || value.kind == Node::Kind::boolean) return {value.number};
  return value.children.size() == 3 ? value.numbers() : std::vector<double>();
}

/// By the code that does it for --set.
void assign_to_colormap(const Assignment& assignment, WrittenColormaps& colormaps,
                        std::vector<ColorKey>& stops) {
  std::string value = assignment.name != nullptr ? assignment.name : "";
  for (const double number : assignment.numbers)
    value += (value.empty() ? "" : ",") + shortest_text(number);
  if (colormaps.count(assignment.prefix) == 0) {
    Material alone;
    alone.colormap = stops;
    colormaps[assignment.prefix] = parse_document(write_material(alone, {}), assignment.key, {});
  }
  Node& document = colormaps[assignment.prefix];
  Setting(assignment.key.substr(assignment.prefix.size()) + "=" + value).apply_to(document);
  Keys keys(&document, "");
  stops = read_material(keys, {}).colormap;
}

}  // namespace

void assign_key(Material& whole, WrittenColormaps& colormaps, const char* key,
                std::vector<double> numbers, const char* text) {
  if (key == nullptr) throw InputError("a key is NULL; give one such as \"noise.octaves\"");
  Assignment assignment{lower_case(key), std::move(numbers), text};
  Layer* layer = layer_of(whole, assignment.key, assignment.prefix);
  Material& material = layer != nullptr ? layer->material : whole;
  if (starts_with(assignment.key + ".", assignment.prefix + "colormap."))
    return assign_to_colormap(assignment, colormaps, material.colormap);
  if (text != nullptr) assignment.numbers = numbers_in(assignment.key, text);
  if (layer != nullptr) {
    assignment({top_table, "blend", Affects::picture}, layer->blend, layer_blends);
    assignment({top_table, "opacity", Affects::picture}, layer->opacity);
    assignment({top_table, "own_lighting", Affects::picture}, layer->own_lighting);
  }
  for_each_kernel(material,
                  [&](const Key& own, Noise& noise) { assignment(own, noise.kernel, kernels); });
  for_each_key(material, assignment);
  if (!assignment.done)
    throw InputError("unknown key \"" + assignment.key + "\"; see docs/materials.md");
}

void assign_image(Material& whole, std::string_view written, const Image& image) {
  const std::string key = lower_case(written);
  std::string prefix;
  Layer* layer = layer_of(whole, key, prefix);
  Material& material = layer != nullptr ? layer->material : whole;
  std::vector<std::string> known;
  const auto is_named = [&](const Key& own) {
    return key == prefix + known.emplace_back(own.path());
  };
  for_each_kernel(material, [&](const Key& own, Noise& noise) {
    if (!is_named(own)) return;
    noise.kernel = Kernel::image;
    noise.kernel_image = image;
  });
  for_each_picture(material, [&](const Key& own, Image& member) {
    if (is_named(own)) member = image;
  });
  if (std::count(known.begin(), known.end(), key.substr(prefix.size())) == 0)
    throw InputError("a picture goes under " + one_of(known));
}

}  // namespace ffnoise
