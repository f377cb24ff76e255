// The keys of a material, listed once. Files, the C API and the writer of files all go by this
// list.
#pragma once

#include "materials/bump.hpp"
#include "materials/patterns/pattern.hpp"
#include "noise/bases/mnoise.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {

inline constexpr std::array<std::string_view, 5> key_tables{"noise", "pattern", "lighting", "bump",
                                                            "animation"};

/// The table of the keys that stand above the first heading.
inline constexpr std::string_view top_table;

/// Calls `visit(table, key, member)`, or `visit(table, key, choices, member)` for a name from a
/// list. The keys that take pictures, and the colour map, are left to the caller.
template <class AnyMaterial, class Visitor>
void for_each_key(AnyMaterial& material, const Visitor& visit) {
  visit(top_table, "scale", material.scale);

  auto& noise = material.noise;
  visit("noise", "basis", bases, noise.basis);
  visit("noise", "dimensions", noise.dimensions);
  visit("noise", "seed", noise.seed);
  visit("noise", "frequency", noise.frequency);
  visit("noise", "octaves", noise.octaves);
  visit("noise", "sum", sums, noise.sum);
  visit("noise", "offset", noise.offset);
  visit("noise", "rotation", noise.rotation);
  visit("noise", "gain", noise.gain);
  visit("noise", "lacunarity", noise.lacunarity);
  visit("noise", "repeat", noise.repeat);
  visit("noise", "period", noise.period);
  visit("noise", "hash", lattice_hashes, noise.hash);
  visit("noise", "fade", fades, noise.fade);
  visit("noise", "gradients", gradient_sets, noise.gradients);
  visit("noise", "w", noise.w);
  visit("noise", "sources", noise.sources);
  visit("noise", "signs", signs, noise.signs);
  visit("noise", "stretch", noise.stretch);
  visit("noise", "angle", noise.angle);
  visit("noise", "spin", noise.spin);
  visit("noise", "feature", cell_features, noise.feature);
  visit("noise", "jitter", noise.jitter);

  auto& pattern = material.pattern;
  visit("pattern", "kind", patterns, pattern.kind);
  visit("pattern", "axis", axes, pattern.axis);
  visit("pattern", "ramp", ramps, pattern.ramp);
  visit("pattern", "frequency", pattern.frequency);
  visit("pattern", "amplitude", pattern.amplitude);
  visit("pattern", "origin", pattern.origin);
  visit("pattern", "rotation", pattern.rotation);
  visit("pattern", "amplitude_rotation", pattern.amplitude_rotation);
  visit("pattern", "phase", pattern.phase);
  visit("pattern", "centered", pattern.centered);
  visit("pattern", "width", pattern.width);
  visit("pattern", "threshold", pattern.threshold);
  visit("pattern", "antialias", pattern.antialias);
  visit("pattern", "screen", pattern.screen);
  visit("pattern", "projection", projections, pattern.projection);
  visit("pattern", "variation", pattern.variation);

  visit("lighting", "ambient", material.lighting.ambient);
  visit("lighting", "diffuse", material.lighting.diffuse);
  visit("lighting", "specular", material.lighting.specular);
  visit("lighting", "shininess", material.lighting.shininess);
  visit("bump", "strength", material.bump.strength);
  visit("bump", "distance", material.bump.distance);
  visit("bump", "kind", bump_kinds, material.bump.kind);
  visit("bump", "displacement", material.bump.displacement);
  visit("animation", "velocity", material.animation.velocity);
  visit("animation", "rate", material.animation.rate);
  visit("animation", "waves", material.animation.waves);
  visit("animation", "loop", material.animation.loop);
}

}  // namespace ffnoise
