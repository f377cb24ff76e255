// Ramps that rise once:  f = (1 - A) clamp(1/2 + q) + d,   or  (1 - A) clamp(|q|) + d.
//
// Paper: none. They are Miné and Neyret's marble with another ramp.
// GL: a 1D texture that clamps. It is not filtered, since GL 1.1 would mix its border in. A slope
// reads it by the normals. The length of q is the root of a sum of three such textures.
// Precision: that of marble. The sum of squares has 8 bits, so |q| moves in steps of 1 / (510 |q|).
#include "multipass/techniques/pattern/gradients.hpp"

#include <cmath>

#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/position.hpp"
#include "multipass/techniques/pattern/step.hpp"

namespace ffnoise {
namespace {

/// `value(q)` for one axis of q, from -reach to reach. Beyond those it stays as it is there.
Texturing clamped_texturing(const Brief& brief, const std::string& name, int axis, double reach,
                            double (*value)(double)) {
  const int texels = std::min(256, brief.features.max_texture_size);
  const auto texel = [=](const glm::ivec3& at) {
    return glm::dvec4(value(reach * (2.0 * at.x / (texels - 1) - 1)));
  };
  const gl::TextureLayout layout{
      gl::TEXTURE_1D, {texels, 1, 1}, gl::LUMINANCE8, gl::NEAREST, gl::CLAMP_TO_EDGE};
  const double half_width = 0.5 - 0.5 / texels;
  return {{name, layout, {}, gl::texelwise(texel)},
          translation({0.5, 0.5, 0}) * scaling({half_width / reach, 0, 0}) * picking(axis) *
              brief.terms.to_pattern};
}

}  // namespace

Readout add_gradient(const Brief& brief, const Draft& draft) {
  const int axis = brief.terms.axis;
  Texturing ramp =
      clamped_texturing(brief, "clamped ramp", axis, 0.5, [](double q) { return 0.5 + q; });
  const bool by_normal = extent_of(brief.material.pattern) == Extent::by_normal;
  if (by_normal) ramp.coordinates = Coordinates::normal;
  add_perturbed_ramp(brief, draft, axis, by_normal ? "the slope" : "the gradient", ramp);
  return {};
}

Readout add_radial(const Brief& brief, const Draft& draft) {
  const Draft of_radius = draft.on(term::position);
  of_radius.fill(glm::dvec3(0));
  for (const auto& [name, axis] : axes) {
    const Texturing square = clamped_texturing(brief, "clamped square", static_cast<int>(axis), 1,
                                               [](double q) { return q * q; });
    of_radius.add("add the square of " + std::string(name), SurfaceDraw{glm::dvec3(1), {square}},
                  blend::add);
  }
  Readout radius;
  // Level 0 stands for every radius up to 0.044, so it takes the middle of them.
  radius.to_field = [](double squared) { return std::max(std::sqrt(squared), 0.025); };
  const PatternTerms& terms = brief.terms;
  if (terms.ramp_weight == 1) return radius;
  work_out_field(brief, of_radius, radius, channels::rgb);
  const Saved kept = of_radius.save("set the radius aside");
  add_noise(brief, draft, terms.displacement.spread(terms.axis));
  of_radius.add("add the radius, weighted by 1 - A", DrawSaved{kept, glm::dvec3(terms.ramp_weight)},
                blend::add);
  return {};
}

}  // namespace ffnoise
