// A halftone print. Each ink's field is  1/2 + (sqrt(amount) - 2 |place| + A (t - 1/2)) / 3,  and
// the ink lies where that is above 1/2.
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.7.
// GL: the three terms are added, and cut by the antialiased step; once for each ink. Cyan, magenta
// and yellow gather in red, green and blue, and are inverted into light. Black then darkens that.
// Precision: 170 levels across a screen's cell.
#include "multipass/techniques/halftone.hpp"

#include "multipass/techniques/basis.hpp"
#include "multipass/techniques/fade.hpp"
#include "multipass/techniques/step.hpp"
#include "noise/halftone.hpp"

namespace ffnoise {
namespace {

constexpr double field_scale = 1.0 / 3;

/// A screen's texels stop at 0. Strong noise would lift the corners of its cells from there to 1/2,
/// so the field and its threshold are then raised.
double threshold_of(const Draft& draft) {
  return 0.5 + field_scale * std::max(0.5 - draft.terms.ramp_weight, 0.0);
}

/// `channel` of the raster as grey, or with none, its colour.
Texturing picture_texturing(const Draft& draft, const Halftone& halftone,
                            std::optional<int> channel) {
  gl::TextureLayout layout{gl::TEXTURE_2D,
                           {glm::min(halftone.size, draft.can.max_texture_size), 1},
                           channel ? gl::LUMINANCE8 : gl::RGB8};
  layout.mipmaps = true;
  std::vector<double> parameters = gl::parameters_of(halftone.image);
  parameters.push_back(channel.value_or(-1));
  const auto bake = [=](const glm::ivec3& size) {
    if (!channel) return halftone.picture(size).texels();
    Texels texels = halftone.ink_roots(size).texels();
    for (Rgba8& texel : texels) texel.r = texel[*channel];
    return texels;
  };
  return {{channel ? "amount of ink" : "picture", layout, parameters, bake},
          nearest_period(halftone.to_picture, draft.bounds)};
}

void add_ink_field(Draft& draft, const Halftone& halftone, std::size_t ink) {
  const double amplitude = 1 - draft.terms.ramp_weight;
  const std::string name(inks[ink].name);
  const int side = 64;
  const gl::TextureRecipe screen{
      "screen",
      {gl::TEXTURE_2D, {side, side, 1}, gl::LUMINANCE8},
      {amplitude},
      gl::texelwise([=, threshold = threshold_of(draft)](const glm::ivec3& at) {
        return glm::dvec4(
            threshold -
            field_scale * (screen_depth((glm::dvec2(at) + 0.5) / double(side)) + amplitude / 2));
      })};
  draft.term = "f(v)";
  draft.add("start " + name + " from the noise", DrawSaved{Slot::term}, blend::replace);
  draft.add(
      "add its screen, at " + number_text(inks[ink].degrees) + " degrees",
      SurfaceDraw{glm::dvec3(1), {{screen, nearest_period(halftone.screens[ink], draft.bounds)}}},
      blend::add);
  draft.add("add the root of its amount",
            SurfaceDraw{glm::dvec3(field_scale), {picture_texturing(draft, halftone, ink)}},
            blend::add);
}

void add_far_picture(Draft& draft, const Halftone& halftone) {
  const glm::dmat4 to_features = scaling(glm::dvec3(halftone_fade_pixels)) * halftone.screens[2];
  if (!draft.terms.antialias || !add_fade(draft, "the print", to_features, glm::dvec3(0))) return;
  draft.save("keep what is left of the print", Slot::sum);
  draft.add("draw the plain picture",
            SurfaceDraw{glm::dvec3(1), {picture_texturing(draft, halftone, {})}}, blend::replace);
  add_fade(draft, "the picture in", to_features, glm::dvec3(0), {gl::ZERO, gl::SRC_ALPHA});
  draft.add("add the print", DrawSaved{Slot::sum}, blend::add);
}

}  // namespace

Readout add_halftone(Draft& draft) {
  const Halftone halftone(draft.material.pattern, draft.terms);
  surround_with(draft, threshold_of(draft));
  add_noise(draft, {draft.terms.displacement.spread(draft.terms.row).weights * field_scale});
  draft.save("keep the noise that roughens the dots", Slot::term);
  for (const std::size_t ink : {3U, 0U, 1U, 2U}) {
    const bool black = ink == 3;
    add_ink_field(draft, halftone, ink);
    save_for_step(draft, ink == 2);
    if (black || ink == 0) {
      draft.fill(glm::dvec3(0));
    } else {
      draft.add("bring back the inks so far", DrawSaved{Slot::sum}, blend::replace);
    }
    add_coverage(draft, std::string(inks[ink].name) + " covers", threshold_of(draft),
                 {ink == 0 || black, ink == 1, ink == 2, false});
    if (ink != 2) draft.save("keep that", black ? Slot::second : Slot::sum);
  }
  draft.term = "C(f)";
  draft.invert("invert: from ink to light");
  draft.add("darken by black", DrawSaved{Slot::second, glm::dvec3(black_density)}, blend::darken);
  add_far_picture(draft, halftone);
  Readout readout;
  readout.is_color = true;
  return readout;
}

}  // namespace ffnoise
