#include "materials/validate.hpp"

#include "materials/colormap.hpp"
#include "materials/keys.hpp"
#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/tiling/tiling.hpp"
#include "materials/units.hpp"
#include "materials/warp.hpp"
#include "noise/bases/sparse.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t most_color_stops = 256;
constexpr double shortest_loop = 1e-3;
constexpr double longest_allowed_loop = 1e6;

/// Of all keys, or those of one table.
void validate_ranges(const Material& material, std::optional<std::string_view> table = {}) {
  for_each_key(material, [&](const Key& key, const auto& member, const auto&... /*choices*/) {
    for_each_number(member, [&](auto number) {
      const auto value = static_cast<double>(number);
      if (table.value_or(key.table) == key.table &&
          !(value >= key.range.low && value <= key.range.high))
        require_range(key.path(), value, key.range.low, key.range.high);
    });
  });
  if (const double loop = material.animation.loop; loop != 0 && loop < shortest_loop)
    require_range("animation.loop", loop, shortest_loop, longest_allowed_loop);
}

void validate_noise(const std::string& table, const Noise& noise) {
  const BasisRow& basis = row_of(bases, noise.basis);
  require_range(table + ".dimensions", noise.dimensions, basis.fewest_dimensions,
                basis.most_dimensions);
  if (noise.kernel == Kernel::image &&
      (noise.kernel_image.rgba() == nullptr || Spot(noise).integral(1, false) == 0)) {
    throw KeyError(table + ".kernel", "is a picture with nothing in it; draw the spot in white");
  }
  const std::string remedy = settings_to_repeat(table, noise);
  if (!remedy.empty()) throw KeyError(table + ".repeat", "needs " + remedy);
}

void validate_path(const Material& material) {
  if (material.animation.path != LoopPath::straight) return;
  for_each_noise(material, [&](const std::string& table, const Noise& noise) {
    const std::string remedy = settings_to_repeat(
        table, repeating_along(noise, to_glm(velocity_of(material)) * longest_allowed_loop));
    if (!remedy.empty() && is_read(material, noise))
      throw KeyError("animation.path",
                     "is straight, so the noise must repeat, which needs " + remedy);
  });
}

void validate_pattern(const Pattern& pattern) {
  if (has_image(pattern) && pattern.image.rgba() == nullptr) {
    throw KeyError("pattern.image", "is missing; a " + name_of(patterns, pattern.kind) +
                                        " needs the name of a PNG there");
  }
  if (!(pattern.low < pattern.high)) {
    throw KeyError("pattern.low", "is " + number_text(pattern.low) +
                                      "; it must be under pattern.high, which is " +
                                      number_text(pattern.high));
  }
  const double most_reach = row_of(patterns, pattern.kind).most_reach;
  require_range("pattern.amplitude", pattern.amplitude.value_or(Vec3{}), 0,
                glm::min(most_reach, most_amplitude));
  const double reach = largest(PatternTerms(pattern).displacement.reach());
  if (reach > most_reach) {
    throw KeyError("pattern.amplitude", "adds up to " + number_text(reach) +
                                            " once amplitude_rotation has rotated it, " +
                                            "and the limit is " + number_text(most_reach) +
                                            "; make it smaller");
  }
}

void validate_colormap(const std::vector<ColorKey>& stops) {
  if (stops.size() > most_color_stops) {
    throw KeyError("colormap", "has " + std::to_string(stops.size()) +
                                   " colour stops, and the limit is " +
                                   std::to_string(most_color_stops) + "; remove some");
  }
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const std::string key = "colormap." + std::to_string(i);
    require_range(key + ".at", stops[i].at, 0, 1);
    const Color& color = stops[i].color;
    for (const double part : {color.r, color.g, color.b, color.a}) {
      require_range(key + ".color", part, 0, 1);
    }
  }
}

void validate_layers(const Material& material) {
  require_layer_limit(material);
  if (const std::size_t count = own_lit_layers(material).size(); count > most_own_lightings) {
    throw KeyError("layer", "has " + std::to_string(count) +
                                " layers with own_lighting, and the limit is " +
                                std::to_string(most_own_lightings) + "; turn it off for some");
  }
  std::size_t number = 0;
  for (const Layer& layer : material.layers) {
    in_layer(number++, [&] {
      require_range("opacity", layer.opacity, 0, 1);
      row_of(layer_blends, layer.blend);  // It refuses what is no blend.
      validate(layer.material);
    });
  }
}

}  // namespace

void require_range(const std::string& key, double value, double low, double high) {
  if (value >= low && value <= high) return;
  const int digits = 10;
  throw KeyError(key, "is " + number_text(value, digits) + "; it must be from " +
                          number_text(low, digits) + " to " + number_text(high, digits));
}

void require_range(const std::string& key, const Vec3& values, double low, double high) {
  for (const double value : values) require_range(key, value, low, high);
}

void require_layer_limit(const Material& material) {
  const std::size_t count = layer_count(material);
  if (count <= most_layers) return;
  throw KeyError("layer", "has " + std::to_string(count) + " layers in all, and the limit is " +
                              std::to_string(most_layers) + "; remove some");
}

void validate_animation(const Material& material) { validate_ranges(material, "animation"); }

void validate(const Material& material) {
  validate_ranges(material);
  for_each_noise(material, validate_noise);
  validate_pattern(material.pattern);
  validate_path(material);
  validate_colormap(material.colormap);
  if (has_image(material.pattern) && Colormap(material.colormap).translucent()) {
    throw KeyError("colormap", "has alpha, and a " + name_of(patterns, material.pattern.kind) +
                                   " takes its colours from its picture; remove it");
  }
  validate_layers(material);
  if (material.scale == 1) return;
  try {
    validate(in_mesh_units(material));
  } catch (const KeyError& error) {
    throw KeyError(
        "scale", "is " + number_text(material.scale) + ", so in the mesh's units " + error.what());
  }
}

Material made_ready(const Material& material) {
  validate(material);
  Material ready = in_mesh_units(material);
  share_loop(ready, longest_loop(ready));
  return ready;
}

}  // namespace ffnoise
