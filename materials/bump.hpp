// Relief from two samples of the height h, which is the noise's first channel or the field:
//
//   light is multiplied by  1 + g (h(x - e) - h(x + e)),  kept from 0 to 2
//
// e is the way to the light less its part along the normal, so the difference is the slope that
// faces the light. Frisvad and Wyvill, "Fast High-Quality Noise", section 8, also take differences.
//
// A bump of the kind `normal` takes such a slope along each of the three axes. Those make a vector
// S that lies along the surface, and the normal N is tilted to  (N + S) / sqrt(1 + S . S).
#pragma once

#include "core/text.hpp"
#include "materials/patterns/pattern.hpp"
#include "materials/units.hpp"

namespace ffnoise {

inline constexpr std::array<Named<BumpKind>, 2> bump_kinds{
    {{"emboss", BumpKind::emboss}, {"normal", BumpKind::normal}}};

inline constexpr std::array<Named<BumpOf>, 2> bump_sources{
    {{"noise", BumpOf::noise}, {"field", BumpOf::field}}};

inline bool has_bump_of(BumpOf source, const Material& one) {
  return one.bump.strength > 0 && one.bump.of == source;
}

inline double bump_gain(const Bump& bump) { return 2 * bump.strength; }

/// The length of e, before the normal's part is taken from it.
inline double bump_reach(const Material& material) {
  if (material.bump.distance) return *material.bump.distance / 2;
  const Pattern& pattern = material.pattern;
  const double in_the_noise = cell_width(material.noise) / 8;
  if (material.bump.of == BumpOf::noise || pattern.kind == PatternKind::none) return in_the_noise;
  const double in_the_pattern = cell_width(largest(to_glm(pattern.frequency))) / 48;
  return largest(amplitude_of(pattern)) > 0 ? std::min(in_the_noise, in_the_pattern)
                                            : in_the_pattern;
}

/// A material's keys for relief, as the terms of the equations.
struct ReliefTerms {
  explicit ReliefTerms(const Material& material)
      : of(material.bump.of),
        gain(bump_gain(material.bump)),
        reach(bump_reach(material)),
        displacement(material.bump.displacement) {}

  /// From h(x - e) and h(x + e).
  [[nodiscard]] double slope(double behind, double ahead) const {
    return glm::clamp(gain * (behind - ahead), -1.0, 1.0);
  }
  /// How far a vertex moves along its normal.
  [[nodiscard]] double height(double field) const { return displacement * (field - 0.5); }

  BumpOf of;
  double gain;
  double reach;
  double displacement;
};

/// e at that length. `to_light` is a unit vector.
inline glm::dvec3 bump_slide(const Material& material, const glm::dvec3& to_light) {
  return to_light * bump_reach(material);
}

/// A material with no layers whose grey is the height of this one's bump.
inline Material height_as_grey(const Material& material) {
  Material grey;
  grey.noise = material.noise;
  if (material.bump.of == BumpOf::field) grey.pattern = material.pattern;
  return grey;
}

inline glm::dvec3 along_surface(const glm::dvec3& slide, const glm::dvec3& normal) {
  const double squared = glm::dot(normal, normal);
  return squared > 0 ? slide - normal * (glm::dot(normal, slide) / squared) : slide;
}

/// The unit vector from an object's middle to a light that is given in eye space, as GL has it.
inline glm::dvec3 way_to_light(const View& view, const Box& bounds, const glm::dvec4& light) {
  const glm::dvec3 seen = glm::dvec3(light) - light.w * apply(view.modelview, bounds.center());
  return unit_or_zero(glm::inverse(glm::dmat3(view.modelview)) * seen);
}

}  // namespace ffnoise
