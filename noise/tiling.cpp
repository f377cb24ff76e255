#include "noise/tiling.hpp"

#include <cmath>

#include "noise/layers.hpp"
#include "noise/pattern.hpp"
#include "noise/text.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

/// Enough for a million periods to stay whole when the settings are read back.
constexpr int setting_digits = 14;

void add_setting(std::string& settings, const std::string& key, const Vec3& was,
                 const Vec3& needed) {
  if (was == needed) return;
  // Rounding leaves crumbs where there should be zeros.
  const auto text = [](double x) {
    return number_text(std::abs(x) < 1e-12 ? 0 : x, setting_digits);
  };
  settings += (settings.empty() ? "" : " ") + key + "=" + text(needed[0]);
  if (needed[1] != needed[0] || needed[2] != needed[0])
    settings += "," + text(needed[1]) + "," + text(needed[2]);
}

std::string settings_between(const std::string& prefix, const Noise& was, const Noise& needed) {
  const auto all = [](double x) { return Vec3{x, x, x}; };
  std::string settings;
  add_setting(settings, prefix + "noise.frequency", was.frequency, needed.frequency);
  add_setting(settings, prefix + "noise.rotation", was.rotation, needed.rotation);
  add_setting(settings, prefix + "noise.offset", was.offset, needed.offset);
  add_setting(settings, prefix + "noise.lacunarity", all(was.lacunarity), all(needed.lacunarity));
  return settings;
}

/// A lattice that has lost its turn may have a plane of nodes in the picture. That is no fair
/// sample, except of value noise: a gradient noise is 0 at each node, and Worley's points lie
/// between the planes.
void move_off_the_nodes(Noise& noise, const RepeatBox& box) {
  const double depth = 0.3;  // In cells. Its doubles are far from whole too, for the next octaves.
  const auto axis = static_cast<std::size_t>(box.facing);
  const double frequency = noise.frequency[axis];
  if (noise.basis != Basis::value && noise.dimensions > box.facing && frequency > 0 &&
      is_whole(frequency * (box.corner[box.facing] + noise.offset[axis])))
    noise.offset[axis] += depth / frequency;
}

bool reads_its_noise(const Material& material) {
  return glm::any(PatternTerms(material.pattern).channels) || material.bump.strength > 0;
}

/// `tile` is in the mesh's units, and `box` in those of the material's parent. `prefix` comes
/// before each key.
std::string fit(Material& material, const RepeatBox& tile, const RepeatBox& box,
                const std::string& prefix) {
  const RepeatBox own{box.corner / material.scale, box.lengths / material.scale, box.facing};
  material.noise.repeat = {own.lengths.x, own.lengths.y, own.lengths.z};
  Noise noise = nearest_repeating(material.noise);
  if (noise.rotation != material.noise.rotation) move_off_the_nodes(noise, own);
  const bool by_uvs = projection_of(material.pattern) == Projection::uv;
  const Pattern pattern =
      nearest_repeating(material.pattern, material.noise, by_uvs ? tile.in_uvs() : own);
  std::string settings =
      reads_its_noise(material) ? settings_between(prefix, material.noise, noise) : "";
  add_setting(settings, prefix + "pattern.frequency", material.pattern.frequency,
              pattern.frequency);
  add_setting(settings, prefix + "pattern.rotation", material.pattern.rotation, pattern.rotation);
  add_setting(settings, prefix + "pattern.origin", material.pattern.origin, pattern.origin);
  material.noise = noise;
  material.pattern = pattern;
  std::size_t number = 0;
  for (Layer& layer : material.layers) {
    const std::string more = in_layer(
        number, [&] { return fit(layer.material, tile, own, prefix + layer_prefix(number)); });
    ++number;
    settings += (settings.empty() || more.empty() ? "" : " ") + more;
  }
  return settings;
}

}  // namespace

std::string settings_to_repeat(const Noise& noise) {
  return settings_between("", noise, nearest_repeating(noise));
}

std::string make_repeat(Material& material, const RepeatBox& box) {
  return fit(material, box, box, "");
}

}  // namespace ffnoise
