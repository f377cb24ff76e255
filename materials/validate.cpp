#include "materials/validate.hpp"

#include "materials/colormap.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/halftone.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/tiling/tiling.hpp"
#include "materials/units.hpp"
#include "noise/bases/sparse.hpp"

namespace ffnoise {
namespace {

constexpr int most_octaves = 12;
constexpr int most_sources = 256;
constexpr std::size_t most_color_keys = 256;
constexpr double most_frequency = 1e6;
constexpr double most_degrees = 1e6;
constexpr double most_repeat = most_distance;
constexpr double most_scale = 1e6;
constexpr double most_phase = 1e6;
constexpr double most_amplitude = 8;
constexpr double most_shininess = 128;  // GL's own limit.

void validate_basis_keys(const Noise& noise) {
  require_range("noise.period", noise.period.value_or(0), 0, 65536);
  require_range("noise.w", noise.w, -most_distance, most_distance);
  require_range("noise.sources", noise.sources, 1, most_sources);
  require_range("noise.stretch", noise.stretch, 1, 16);
  require_range("noise.angle", noise.angle, -most_degrees, most_degrees);
  require_range("noise.spin", noise.spin, 0, 180);
  require_range("noise.jitter", noise.jitter, 0, 1);
  if (noise.kernel == Kernel::image &&
      (noise.kernel_image.rgba() == nullptr || Spot(noise).integral(1, false) == 0)) {
    throw KeyError("noise.kernel", "is a picture with nothing in it; draw the spot in white");
  }
}

void validate_repeat(const Noise& noise) {
  require_range("noise.repeat", noise.repeat, 0, most_repeat);
  const std::string remedy = settings_to_repeat(noise);
  if (!remedy.empty()) throw KeyError("noise.repeat", "needs " + remedy);
}

void validate_noise(const Noise& noise) {
  const BasisRow& basis = row_of(bases, noise.basis);
  require_range("noise.dimensions", noise.dimensions, basis.fewest_dimensions,
                basis.most_dimensions);
  require_range("noise.frequency", noise.frequency, 0, most_frequency);
  require_range("noise.octaves", noise.octaves, 1, most_octaves);
  require_range("noise.offset", noise.offset, -most_distance, most_distance);
  require_range("noise.rotation", noise.rotation, -most_degrees, most_degrees);
  require_range("noise.gain", noise.gain, 0, 2);
  require_range("noise.lacunarity", noise.lacunarity, 1, 16);
  validate_basis_keys(noise);
  validate_repeat(noise);
}

void validate_pattern(const Pattern& pattern) {
  require_range("pattern.frequency", pattern.frequency, 0, most_frequency);
  require_range("pattern.origin", pattern.origin, -most_distance, most_distance);
  require_range("pattern.rotation", pattern.rotation, -most_degrees, most_degrees);
  require_range("pattern.amplitude_rotation", pattern.amplitude_rotation, -most_degrees,
                most_degrees);
  require_range("pattern.phase", pattern.phase, -most_phase, most_phase);
  require_range("pattern.width", pattern.width.value_or(0), 0, 1);
  require_range("pattern.threshold", pattern.threshold.value_or(0), 0, 1);
  require_range("pattern.variation", pattern.variation, 0, 1);
  require_range("pattern.screen", pattern.screen, 1, finest_screen);
  if (has_image(pattern) && pattern.image.rgba() == nullptr) {
    throw KeyError("pattern.image", "is missing; a " + name_of(patterns, pattern.kind) +
                                        " needs the name of a PNG there");
  }
  const double most_reach = row_of(patterns, pattern.kind).most_reach;
  require_range("pattern.amplitude", pattern.amplitude.value_or(Vec3{}), 0,
                glm::min(most_reach, most_amplitude));
  const double reach = largest(PatternTerms(pattern).displacement.reach());
  if (reach > most_reach) {
    throw KeyError("pattern.amplitude",
                   "adds up to " + number_text(reach) + " once amplitude_rotation has turned it, " +
                       "and the limit is " + number_text(most_reach) + "; make it smaller");
  }
}

void validate_colormap(const std::vector<ColorKey>& keys) {
  if (keys.size() > most_color_keys) {
    throw KeyError("colormap", "has " + std::to_string(keys.size()) + " keys, and the limit is " +
                                   std::to_string(most_color_keys) + "; remove some");
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::string key = "colormap." + std::to_string(i);
    require_range(key + ".at", keys[i].at, 0, 1);
    const Color& color = keys[i].color;
    for (const double part : {color.r, color.g, color.b, color.a}) {
      require_range(key + ".color", part, 0, 1);
    }
  }
}

void validate_lighting(const Lighting& lighting) {
  require_range("lighting.ambient", lighting.ambient, 0, 10);
  require_range("lighting.diffuse", lighting.diffuse, 0, 10);
  require_range("lighting.specular", lighting.specular, 0, 10);
  require_range("lighting.shininess", lighting.shininess, 0, most_shininess);
}

void validate_layers(const Material& material) {
  require_layer_limit(material);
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

void validate(const Animation& animation) {
  require_range("animation.velocity", animation.velocity.value_or(Vec3{}), -most_distance,
                most_distance);
  require_range("animation.rate", animation.rate, -1000, 1000);
  require_range("animation.waves", animation.waves, -1000, 1000);
  if (animation.loop != 0) require_range("animation.loop", animation.loop, 1e-3, 1e6);
}

void validate(const Material& material) {
  validate_noise(material.noise);
  validate_pattern(material.pattern);
  validate_colormap(material.colormap);
  if (has_image(material.pattern) && Colormap(material.colormap).translucent()) {
    throw KeyError("colormap", "has alpha, and a " + name_of(patterns, material.pattern.kind) +
                                   " takes its colours from its picture; remove it");
  }
  validate_lighting(material.lighting);
  validate(material.animation);
  require_range("bump.strength", material.bump.strength, 0, 4);
  require_range("bump.distance", material.bump.distance.value_or(0), 0, most_distance);
  require_range("bump.displacement", material.bump.displacement, -most_distance, most_distance);
  require_range("scale", material.scale, 1 / most_scale, most_scale);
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
  return in_mesh_units(material);
}

}  // namespace ffnoise
