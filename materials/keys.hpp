// The keys of a material, listed once. Files, the C API, validation, scaling and the keys of caches
// all go by this table.
#pragma once

#include "materials/animation.hpp"
#include "materials/bump.hpp"
#include "materials/patterns/halftone.hpp"
#include "materials/patterns/pattern.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

namespace ffnoise {

inline constexpr std::array<std::string_view, 6> key_tables{"noise",    "warp", "pattern",
                                                            "lighting", "bump", "animation"};

/// The table of the keys that stand above the first heading.
inline constexpr std::string_view top_table;

/// A double still resolves a ten-millionth of a unit this far from the origin.
inline constexpr double most_distance = 1e9;
inline constexpr double most_amplitude = 8;

/// The first thing that a change of a key changes. Each of these is made from those before it.
enum class Affects {
  octave,   ///< One octave of the noise, in its own lattice.
  sum,      ///< The sum of the octaves, in the lattice of the first.
  field,    ///< Which values the field takes, and how fast it changes.
  picture,  ///< Its colours, light and motion.
  place,    ///< Only where all that lies. These are the keys that an animation moves.
};

/// How a material's `scale` acts on a key. A pattern that lies on the mesh's UVs is not scaled.
enum class Unit { none, length, frequency, pattern_length, pattern_frequency };

struct Key {
  struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
  };

  std::string_view table;
  std::string_view name;
  Affects affects;
  Range range{};
  Unit unit = Unit::none;

  /// Such as "noise.octaves".
  [[nodiscard]] std::string path() const {
    return std::string(table) + (table == top_table ? "" : ".") + std::string(name);
  }
};

/// As numbers, all of a material that `last` depends on: the key of a cache. Layers are left out.
std::vector<double> values_up_to(Affects last, const Material& material);

/// Calls `visit(number)` for each number that a key's member holds.
template <class Member, class Visitor>
void for_each_number(Member& member, const Visitor& visit) {
  using Type = std::remove_const_t<Member>;
  if constexpr (std::is_arithmetic_v<Type> || std::is_enum_v<Type>) {
    visit(member);
  } else if constexpr (std::is_same_v<Type, Vec3>) {
    for (auto& number : member) visit(number);
  } else if (member) {
    for_each_number(*member, visit);
  }
}

/// Ranges that several keys have.
namespace any {
inline constexpr Key::Range share{0, 1};
inline constexpr Key::Range angle{-1e6, 1e6};
inline constexpr Key::Range frequency{0, 1e6};
inline constexpr Key::Range distance{0, most_distance};
inline constexpr Key::Range length{-most_distance, most_distance};
}  // namespace any

/// for_each_key for the keys of a noise, which stand in this table.
template <class AnyNoise, class Visitor>
void for_each_key_of(std::string_view table, AnyNoise& noise, const Visitor& visit) {
  visit(Key{table, "basis", Affects::octave}, noise.basis, bases);
  visit(Key{table, "dimensions", Affects::octave}, noise.dimensions);
  visit(Key{table, "seed", Affects::octave}, noise.seed);
  visit(Key{table, "frequency", Affects::sum, any::frequency, Unit::frequency}, noise.frequency);
  visit(Key{table, "octaves", Affects::sum, {1, 12}}, noise.octaves);
  visit(Key{table, "sum", Affects::octave}, noise.sum, sums);
  visit(Key{table, "offset", Affects::place, any::length, Unit::length}, noise.offset);
  visit(Key{table, "rotation", Affects::field, any::angle}, noise.rotation);
  visit(Key{table, "gain", Affects::sum, {0, 2}}, noise.gain);
  visit(Key{table, "lacunarity", Affects::sum, {1, 16}}, noise.lacunarity);
  visit(Key{table, "repeat", Affects::sum, any::distance, Unit::length}, noise.repeat);
  visit(Key{table, "period", Affects::octave, {0, 65536}}, noise.period);
  visit(Key{table, "hash", Affects::octave}, noise.hash, lattice_hashes);
  visit(Key{table, "fade", Affects::octave}, noise.fade, fades);
  visit(Key{table, "gradients", Affects::octave}, noise.gradients, gradient_sets);
  visit(Key{table, "w", Affects::place, any::length}, noise.w);
  visit(Key{table, "sources", Affects::octave, {1, 256}}, noise.sources);
  visit(Key{table, "signs", Affects::octave}, noise.signs, signs);
  visit(Key{table, "stretch", Affects::octave, {1, 16}}, noise.stretch);
  visit(Key{table, "angle", Affects::octave, any::angle}, noise.angle);
  visit(Key{table, "spin", Affects::octave, {0, 180}}, noise.spin);
  visit(Key{table, "feature", Affects::octave}, noise.feature, cell_features);
  visit(Key{table, "jitter", Affects::octave, any::share}, noise.jitter);
}

/// Calls `visit(key, member)`, or `visit(key, member, choices)` for a name from a list. The keys
/// that take pictures, and the colour map, are left to the caller.
template <class AnyMaterial, class Visitor>
void for_each_key(AnyMaterial& material, const Visitor& visit) {
  visit(Key{top_table, "scale", Affects::picture, {1e-6, 1e6}}, material.scale);

  for_each_key_of("noise", material.noise, visit);

  visit(Key{"warp", "amount", Affects::picture, any::distance, Unit::length}, material.warp.amount);
  for_each_key_of("warp", material.warp, [&](Key key, auto&... member_and_choices) {
    key.affects = std::max(key.affects, Affects::picture);
    visit(key, member_and_choices...);
  });

  auto& pattern = material.pattern;
  visit(Key{"pattern", "kind", Affects::field}, pattern.kind, patterns);
  visit(Key{"pattern", "axis", Affects::field}, pattern.axis, axes);
  visit(Key{"pattern", "ramp", Affects::field}, pattern.ramp, ramps);
  visit(Key{"pattern", "frequency", Affects::field, any::frequency, Unit::pattern_frequency},
        pattern.frequency);
  visit(Key{"pattern", "amplitude", Affects::field, {0, most_amplitude}}, pattern.amplitude);
  visit(Key{"pattern", "origin", Affects::place, any::length, Unit::pattern_length},
        pattern.origin);
  visit(Key{"pattern", "rotation", Affects::field, any::angle}, pattern.rotation);
  visit(Key{"pattern", "amplitude_rotation", Affects::field, any::angle},
        pattern.amplitude_rotation);
  visit(Key{"pattern", "phase", Affects::place, {-1e6, 1e6}}, pattern.phase);
  visit(Key{"pattern", "centered", Affects::field}, pattern.centered);
  visit(Key{"pattern", "width", Affects::field, any::share}, pattern.width);
  visit(Key{"pattern", "threshold", Affects::field, any::share}, pattern.threshold);
  visit(Key{"pattern", "antialias", Affects::field}, pattern.antialias);
  visit(Key{"pattern", "screen", Affects::field, {1, finest_screen}}, pattern.screen);
  visit(Key{"pattern", "projection", Affects::field}, pattern.projection, projections);
  visit(Key{"pattern", "variation", Affects::field, any::share}, pattern.variation);
  visit(Key{"pattern", "low", Affects::field, any::share}, pattern.low);
  visit(Key{"pattern", "high", Affects::field, any::share}, pattern.high);

  visit(Key{"lighting", "ambient", Affects::picture, {0, 10}}, material.lighting.ambient);
  visit(Key{"lighting", "diffuse", Affects::picture, {0, 10}}, material.lighting.diffuse);
  visit(Key{"lighting", "specular", Affects::picture, {0, 10}}, material.lighting.specular);
  visit(Key{"lighting", "shininess", Affects::picture, {0, 128}}, material.lighting.shininess);
  visit(Key{"lighting", "emission", Affects::picture, any::share}, material.lighting.emission);
  visit(Key{"lighting", "metal", Affects::picture, any::share}, material.lighting.metal);
  visit(Key{"lighting", "exported_metal", Affects::picture, any::share},
        material.lighting.exported_metal);
  visit(Key{"bump", "strength", Affects::picture, {0, 4}}, material.bump.strength);
  visit(Key{"bump", "distance", Affects::picture, any::distance, Unit::length},
        material.bump.distance);
  visit(Key{"bump", "kind", Affects::picture}, material.bump.kind, bump_kinds);
  visit(Key{"bump", "of", Affects::picture}, material.bump.of, bump_sources);
  visit(Key{"bump", "displacement", Affects::picture, any::length, Unit::length},
        material.bump.displacement);
  visit(Key{"animation", "velocity", Affects::picture, any::length, Unit::length},
        material.animation.velocity);
  visit(Key{"animation", "rate", Affects::picture, {-1000, 1000}}, material.animation.rate);
  visit(Key{"animation", "waves", Affects::picture, {-1000, 1000}}, material.animation.waves);
  visit(Key{"animation", "loop", Affects::picture, {0, 1e6}}, material.animation.loop);
  visit(Key{"animation", "path", Affects::picture}, material.animation.path, loop_paths);
}

/// Calls `visit(key, noise)` for each noise. The key is its kernel's, which takes a name or a
/// picture.
template <class AnyMaterial, class Visitor>
void for_each_kernel(AnyMaterial& material, const Visitor& visit) {
  visit(Key{"noise", "kernel", Affects::octave}, material.noise);
  visit(Key{"warp", "kernel", Affects::picture}, material.warp);
}

/// Calls `visit(key, image)` for each key that takes nothing but a picture.
template <class AnyMaterial, class Visitor>
void for_each_picture(AnyMaterial& material, const Visitor& visit) {
  visit(Key{"pattern", "image", Affects::field}, material.pattern.image);
  visit(Key{"lighting", "reflection", Affects::picture}, material.lighting.reflection);
}

}  // namespace ffnoise
