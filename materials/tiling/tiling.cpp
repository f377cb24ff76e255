#include "materials/tiling/tiling.hpp"

#include <cmath>

#include "core/text.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/tiling/lined_up.hpp"
#include "materials/validate.hpp"
#include "materials/warp.hpp"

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

void add_settings(std::string& settings, const std::string& table, const Noise& was,
                  const Noise& needed) {
  const auto all = [](double x) { return Vec3{x, x, x}; };
  add_setting(settings, table + ".frequency", was.frequency, needed.frequency);
  add_setting(settings, table + ".rotation", was.rotation, needed.rotation);
  add_setting(settings, table + ".offset", was.offset, needed.offset);
  add_setting(settings, table + ".lacunarity", all(was.lacunarity), all(needed.lacunarity));
}

/// A lattice that has lost its rotation may have a plane of nodes in the picture. That is no fair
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

/// A material or a layer's, on its way into a tile.
struct Part {
  Material* material;
  std::string prefix;  ///< It comes before each key.
  double scale;        ///< The mesh's units in one of its own.
};

void gather(Material& material, const std::string& prefix, double outer_scale,
            std::vector<Part>& parts) {
  const double scale = outer_scale * material.scale;
  parts.push_back({&material, prefix, scale});
  std::size_t number = 0;
  for (Layer& layer : material.layers)
    gather(layer.material, prefix + layer_prefix(number++), scale, parts);
}

RepeatBox in_units_of(const Part& part, const RepeatBox& tile) {
  return {tile.corner / part.scale, tile.lengths / part.scale, tile.facing};
}

TiledPattern pattern_of(const Part& part, const RepeatBox& tile) {
  const Material& material = *part.material;
  if (prints(material.pattern)) {
    throw KeyError(part.prefix + "pattern.kind",
                   "is halftone, whose slanting screens cannot repeat; use another kind, or do not "
                   "ask for a tile");
  }
  if (extent_of(material.pattern) == Extent::clamped) {
    throw KeyError(part.prefix + "pattern.kind",
                   "is " + name_of(patterns, material.pattern.kind) +
                       ", which does not repeat; use another kind, or do not ask for a tile");
  }
  if (projection_of(material.pattern) == Projection::uv)
    return {material.pattern, material.noise, tile.in_uvs(), 1};
  return {material.pattern, material.noise, in_units_of(part, tile), part.scale};
}

/// A straight loop may have moved the noise by its `repeat` already, so that has to stay.
Vec3 repeat_within(const RepeatBox& box, const Noise& noise, const std::string& table) {
  const glm::dvec3 own = to_glm(noise.repeat);
  for (int axis = 0; axis < 3; ++axis) {
    if (own[axis] == 0 || is_whole(box.lengths[axis] / own[axis])) continue;
    throw KeyError(table + ".repeat",
                   "does not divide the tile, and a straight loop needs it; leave it out, and fit "
                   "the material before it is moved in time");
  }
  return to_vec3(glm::mix(box.lengths, own, glm::bvec3(own)));
}

/// Gives it the pattern and the nearest noise that repeats, and adds the settings that this takes.
void fit_part(const Part& part, const Pattern& pattern, const RepeatBox& box,
              std::string& settings) {
  Material& material = *part.material;
  for_each_noise(material, [&](const std::string& table, Noise& noise) {
    noise.repeat = material.animation.path == LoopPath::straight
                       ? repeat_within(box, noise, part.prefix + table)
                       : to_vec3(box.lengths);
    Noise nearest = nearest_repeating(noise);
    if (nearest.rotation != noise.rotation) move_off_the_nodes(nearest, box);
    if (is_read(material, noise)) add_settings(settings, part.prefix + table, noise, nearest);
    noise = nearest;
  });
  add_setting(settings, part.prefix + "pattern.frequency", material.pattern.frequency,
              pattern.frequency);
  add_setting(settings, part.prefix + "pattern.rotation", material.pattern.rotation,
              pattern.rotation);
  add_setting(settings, part.prefix + "pattern.origin", material.pattern.origin, pattern.origin);
  material.pattern = pattern;
}

}  // namespace

std::string settings_to_repeat(const std::string& table, const Noise& noise) {
  std::string settings;
  add_settings(settings, table, noise, nearest_repeating(noise));
  return settings;
}

std::string make_repeat(Material& material, const RepeatBox& box) {
  std::vector<Part> parts;
  gather(material, "", 1, parts);
  std::vector<TiledPattern> tiled;
  tiled.reserve(parts.size());
  for (const Part& part : parts) tiled.push_back(pattern_of(part, box));
  const std::vector<Pattern> nearest = nearest_repeating_together(tiled);
  std::string settings;
  for (std::size_t i = 0; i < parts.size(); ++i)
    fit_part(parts[i], nearest[i], in_units_of(parts[i], box), settings);
  return settings;
}

}  // namespace ffnoise
