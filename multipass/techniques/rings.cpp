// Rings:  f = ramp(r + d),  with r the distance from the trunk and d the noise, both in rings.
//
// Paper: none. Miné and Neyret's wood holds all of r in 8 bits, which is room for a few rings.
// The ramp repeats, so here the framebuffer holds only d and the fraction of r, and the colour
// table repeats the ramp.
// GL: the fraction is a 2D texture across the trunk. Filtering would smear its drop from 1 to 0, so
// there are two textures that drop half a ring apart, each drawn only far from its own drop.
// Precision: 255 / (1.5 + amplitude) levels for each ring, however many rings there are.
#include "multipass/techniques/rings.hpp"

#include <cmath>

#include "multipass/techniques/basis.hpp"

namespace ffnoise {
namespace {

/// The second texture runs from 0.5 to 1.5 rings.
constexpr double texture_span = 1.5;
/// With fewer than 8 texels a ring the filter would reach a drop that is a quarter ring away.
constexpr int least_texels = 8;
constexpr int wanted_texels = 16;
constexpr int largest_texture = 4096;

/// The part of the plane across the trunk that the textures cover, in rings.
struct Section {
  glm::dvec2 corner;
  glm::dvec2 extent;
  glm::ivec2 texels;
  glm::dmat4 to_texture;
};

int texels_for(const Draft& draft, double rings) {
  const int limit = std::min(draft.can.max_texture_size, largest_texture);
  if (rings * least_texels > limit) {
    throw Error("the object is about " + number_text(rings, 10) +
                " rings wide, and the limit on this driver is " +
                std::to_string(limit / least_texels) + "; lower pattern.frequency");
  }
  return std::min(power_of_two_from(static_cast<int>(std::ceil(rings * wanted_texels))), limit);
}

Section section_of(const Draft& draft) {
  const glm::dmat4 to_plane =
      picking(draft.terms.across[0], draft.terms.across[1]) * draft.terms.to_pattern;
  const Box box = draft.bounds.mapped(to_plane);
  // Whole rings, so that a mesh can move a little and keep its textures; and a margin to filter in.
  const double margin = 1.0 / least_texels;
  const glm::dvec2 corner = glm::floor(glm::dvec2(box.low) - margin);
  const glm::dvec2 extent = glm::ceil(glm::dvec2(box.high) + margin) - corner;
  return {corner,
          extent,
          {texels_for(draft, extent.x), texels_for(draft, extent.y)},
          scaling({1.0 / extent, 1}) * translation({-corner, 0}) * to_plane};
}

/// The fraction of r, taken from `start` to `start` + 1. Alpha is the distance from a half ring.
Texturing fraction_texturing(const Section& section, double start) {
  const auto texel = [section, start](const glm::ivec3& at) {
    const glm::dvec2 place = (glm::dvec2(at) + 0.5) / glm::dvec2(section.texels);
    const double r = glm::length(section.corner + section.extent * place);
    const double fraction = start + glm::fract(r - start);
    return glm::dvec4(glm::dvec3(fraction / texture_span), 1 - triangle_ramp(r));
  };
  const gl::TextureLayout layout{gl::TEXTURE_2D, {section.texels, 1}, gl::LUMINANCE8_ALPHA8};
  gl::TextureRecipe texture{"radial ramp", layout, {}, {}};
  texture.parameters = {start, section.corner.x, section.corner.y, section.extent.x,
                        section.extent.y};
  texture.bake = gl::texelwise(texel);
  texture.formula = gl::Formula::rings;
  return {texture, section.to_texture};
}

}  // namespace

Readout add_rings(Draft& draft) {
  draft.note("rings: the fraction of the radius plus scalar noise; the table repeats the ramp");
  const Section section = section_of(draft);
  const Mix displacement = draft.terms.displacement.spread(draft.terms.across[0]);
  const double ring = 1 / (texture_span + displacement.reach().x);
  const glm::dvec3 color(ring * texture_span);

  add_noise(draft, {displacement.weights * ring});
  draft.term = "r + d";
  draft.add("add the radius in the middle half of each ring",
            SurfaceDraw{color, {fraction_texturing(section, 0)}, Share::alpha_below_half},
            blend::add);
  draft.add("add the radius elsewhere",
            SurfaceDraw{color, {fraction_texturing(section, 0.5)}, Share::remainder}, blend::add);
  return {
      {}, glm::dmat4(1), [ramp = draft.terms.ramp, phase = draft.terms.phase, ring](double sum) {
        return ramp->at(sum / ring + phase);
      }};
}

}  // namespace ffnoise
