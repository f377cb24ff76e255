// Ramps that rise once:  f = (1 - A) clamp(1/2 + q) + d,   or  (1 - A) clamp(|q|) + d.
//
// Paper: none. They are Miné and Neyret's marble with another ramp.
// GL: a 1D texture that clamps. It is not filtered, since GL 1.1 would mix its border in. A slope
// reads it by the normals. The length of q is the root of a sum of three such textures.
// Precision: that of marble. The sum of squares has 8 bits, so |q| is coarse near the origin.
#include "multipass/techniques/pattern/gradients.hpp"

#include <algorithm>

#include "materials/bump.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/position.hpp"

namespace ffnoise {
namespace {

/// `value(q / reach)` for one axis of q, from -1 to 1. Beyond those it stays as it is there.
Texturing clamped_texturing(const Brief& brief, const std::string& name, int axis, double reach,
                            double (*value)(double)) {
  const int texels = std::min(256, brief.features.max_texture_size);
  const auto texel = [=](const glm::ivec3& at) {
    return glm::dvec4(value(2.0 * at.x / (texels - 1) - 1));
  };
  const gl::TextureLayout layout{
      gl::TEXTURE_1D, {texels, 1, 1}, gl::LUMINANCE8, gl::NEAREST, gl::CLAMP_TO_EDGE};
  const double half_width = 0.5 - 0.5 / texels;
  return {{name, layout, {}, gl::texelwise(texel)},
          translation({0.5, 0.5, 0}) * scaling({half_width / reach, 0, 0}) * picking(axis) *
              brief.terms.to_pattern};
}

/// The field beyond which the picture does not change.
double last_field_that_shows(const Brief& brief) {
  // A step is smoothed by the field on both sides of it.
  if (brief.terms.threshold) return 1.5 * *brief.terms.threshold;
  const std::vector<ColorKey>& stops = brief.material.colormap;
  double last = stops.empty() || has_bump_of(BumpOf::field, brief.material) ? 1 : 0;
  for (const ColorKey& stop : stops) last = std::max(last, stop.at);
  return glm::mix(brief.terms.low, brief.terms.high, last);
}

/// The sum of squares has few levels to spare, so they go to the radii up to this one.
double last_radius_that_shows(const Brief& brief) {
  double farthest = 0;
  for (const glm::dvec3& corner : brief.seen().corners())
    farthest = std::max(farthest, glm::length(apply(brief.terms.to_pattern, corner)));
  const double saturated = last_field_that_shows(brief) / std::max(brief.terms.ramp_weight, 1e-3);
  return glm::clamp(std::min(farthest, saturated), 1e-3, 1.0);
}

}  // namespace

Readout add_gradient(const Brief& brief, const Draft& draft) {
  const int axis = brief.terms.axis;
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of std::function.
  Texturing ramp =
      clamped_texturing(brief, "clamped ramp", axis, 0.5, [](double x) { return (1 + x) / 2; });
  const bool by_normal = extent_of(brief.material.pattern) == Extent::by_normal;
  if (by_normal) ramp.coordinates = Coordinates::normal;
  add_perturbed_ramp(brief, draft, axis, by_normal ? "the slope" : "the gradient", ramp);
  return {};
}

Readout add_radial(const Brief& brief, const Draft& draft) {
  const Draft of_radius = draft.on(term::position);
  const double reach = last_radius_that_shows(brief);
  of_radius.fill(glm::dvec3(0));
  for (const auto& [name, axis] : axes) {
    const Texturing square = clamped_texturing(brief, "clamped square", static_cast<int>(axis),
                                               reach, [](double x) { return x * x; });
    of_radius.add("add the square of " + std::string(name), SurfaceDraw{glm::dvec3(1), {square}},
                  blend::add);
  }
  const PatternTerms& terms = brief.terms;
  Readout radius;
  radius.to_field = [most = reach * terms.ramp_weight](double squares) {
    return most * root_of_a_level(squares);
  };
  if (terms.ramp_weight == 1) return radius;
  work_out_field(brief, of_radius, radius, channels::rgb);
  const Saved kept = of_radius.save("save the radius, weighted by 1 - A");
  add_noise(brief, draft, terms.displacement.spread(terms.axis));
  of_radius.add("add the radius", DrawSaved{kept}, blend::add);
  return {};
}

}  // namespace ffnoise
