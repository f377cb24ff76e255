// Rings:  f = ramp(r + d),  with r the distance from the trunk and d the noise, both in rings.
//
// Paper: none. Miné and Neyret's wood holds all of r in 8 bits, which is room for a few rings.
// The ramp repeats, so here the framebuffer holds only d and the fraction of r, and the colour
// table repeats the ramp.
// GL: near the trunk the fraction is a 2D texture across it. Filtering would smear its drop from 1
// to 0, so there are two textures that drop half a ring apart, each drawn only far from its own
// drop. Farther out such textures would be huge, so r is a coordinate in a 1D texture that repeats.
// Precision: 255 / (1.5 + amplitude) levels for each ring or more, however many rings there are.
#include "multipass/techniques/pattern/rings.hpp"

#include <cmath>

#include "multipass/techniques/noise/noise.hpp"

namespace ffnoise {
namespace {

/// The second texture runs from 0.5 to 1.5 rings.
constexpr double texture_span = 1.5;
/// With fewer than 8 texels a ring the filter would reach a drop that is a quarter ring away.
constexpr int least_texels = 8;
constexpr int wanted_texels = 16;
constexpr int largest_texture = 4096;
/// All objects within so many rings of the trunk share textures of so many texels a side.
constexpr std::array<std::pair<double, int>, 4> shared_squares{
    {{4, 256}, {8, 512}, {16, 512}, {32, 1024}}};

/// The part of the plane across the trunk that the textures cover, in rings.
struct Section {
  glm::dvec2 corner;
  glm::dvec2 extent;
  glm::ivec2 texels;
  glm::dmat4 to_texture;
};

int texels_for(const Brief& brief, double rings) {
  const int limit = std::min(brief.features.max_texture_size, largest_texture);
  if (rings * least_texels > limit) {
    throw Error("the object is about " + number_text(rings, 10) +
                " rings wide, and the limit on this driver is " +
                std::to_string(limit / least_texels) + "; lower pattern.frequency");
  }
  return std::min(power_of_two_from(static_cast<int>(std::ceil(rings * wanted_texels))), limit);
}

Section section_over(const glm::dmat4& to_section, const Box& box, const glm::ivec2& texels) {
  const glm::dvec2 extent(box.size());
  return {box.low, extent, texels, scaling({1.0 / extent, 1}) * translation(-box.low) * to_section};
}

/// Nothing, if wedges are the better way.
std::optional<Section> section_of(const Brief& brief, const glm::dmat4& to_section) {
  const Box tight = brief.bounds.mapped(to_section);
  const glm::dvec3 margin = glm::dvec3(1, 1, 0) / double{least_texels};  // To filter in.
  const Box box{glm::floor(tight.low - margin), glm::ceil(tight.high + margin)};
  for (const auto& [reach, texels] : shared_squares) {
    if (largest(glm::max(-box.low, box.high)) <= reach && texels <= brief.features.max_texture_size)
      return section_over(to_section, {{-reach, -reach, 0}, {reach, reach, 0}}, glm::ivec2(texels));
  }
  // Exported code has no triangles to cut, and an atlas's do not share their edges.
  if (brief.subject.surface != nullptr && !brief.subject.unwrapped) return std::nullopt;
  return section_over(to_section, box,
                      {texels_for(brief, box.size().x), texels_for(brief, box.size().y)});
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

void add_radius_by_textures(const Draft& draft, const Section& section, double ring) {
  const glm::dvec3 color(ring * texture_span);
  draft.add("add the radius in the middle half of each ring",
            SurfaceDraw{color, {fraction_texturing(section, 0)}, Share::alpha_below_half},
            blend::add);
  draft.add("add the radius elsewhere",
            SurfaceDraw{color, {fraction_texturing(section, 0.5)}, Share::remainder}, blend::add);
}

/// Wedges cannot be added, since they may draw a pixel twice. So the noise waits in a texture.
void add_radius_by_wedges(const Brief& brief, const Draft& draft, const glm::dmat4& to_section,
                          double ring) {
  draft.note("rings: the CPU cuts the triangles into wedges, since they reach far from the trunk");
  const int texels = std::min(256, brief.features.max_texture_size);
  const gl::TextureRecipe fraction{
      "fraction",
      {gl::TEXTURE_1D, {texels, 1, 1}, gl::LUMINANCE8, gl::NEAREST},
      {},
      gl::texelwise([texels](const glm::ivec3& at) { return glm::dvec4((at.x + 0.5) / texels); })};
  const bool strays = brief.bits.stencil == 0;
  const Saved noise = draft.save("save the noise", strays ? keeps::rgba : keeps::grey);
  draft.add("draw the radius", WedgeDraw{to_section, fraction, ring}, blend::replace);
  if (!strays) return draft.add("add the two", DrawSaved{noise}, blend::add);
  const Saved radius = draft.save("keep the radius");
  draft.paint_rect("put back the noise, and what was around the object", DrawSaved{noise});
  draft.add("add the two", DrawSaved{radius}, blend::add);
}

}  // namespace

Readout add_rings(const Brief& brief, const Draft& draft) {
  draft.note("rings: the fraction of the radius plus scalar noise; the table repeats the ramp");
  const glm::dmat4 to_section =
      picking(brief.terms.across[0], brief.terms.across[1]) * brief.terms.to_pattern;
  const std::optional<Section> section = section_of(brief, to_section);
  const Mix displacement = brief.terms.displacement.spread(brief.terms.across[0]);
  const double ring = 1 / ((section ? texture_span : 1) + displacement.reach().x);

  add_noise(brief, draft, {displacement.weights * ring});
  section ? add_radius_by_textures(draft.on(term::radius), *section, ring)
          : add_radius_by_wedges(brief, draft.on(term::radius), to_section, ring);
  return {
      {}, glm::dmat4(1), [ramp = brief.terms.ramp, phase = brief.terms.phase, ring](double sum) {
        return ramp->at(sum / ring + phase);
      }};
}

}  // namespace ffnoise
