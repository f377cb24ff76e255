// A halftone print. Each ink's field is  1/2 + (sqrt(amount) - 2 |place| + A (t - 1/2)) / 3,  and
// the ink lies where that is above 1/2.
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.7.
// GL: the three terms are added, and cut by the antialiased step; once for each ink. Cyan, magenta
// and yellow gather in red, green and blue, and are inverted into light. Black then darkens that.
// Precision: 170 levels across a screen's cell.
#include "multipass/techniques/pattern/halftone.hpp"

#include <cmath>

#include "materials/patterns/halftone.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/even_step.hpp"
#include "multipass/techniques/pattern/step.hpp"

namespace ffnoise {
namespace {

constexpr double field_scale = 1.0 / 3;

/// A screen's texels stop at 0. Strong noise would lift the corners of its cells from there to 1/2,
/// so the field and its threshold are then raised.
double threshold_of(const Brief& brief) {
  return 0.5 + field_scale * std::max(0.5 - brief.terms.ramp_weight, 0.0);
}

/// What a texture holds of the picture: its colours, or the roots of the inks' amounts, or one of
/// those.
enum class Plate { cyan, magenta, yellow, black, three_inks, colors };

Texturing picture_texturing(const Brief& brief, const Halftone& halftone, Plate plate) {
  const bool grey = plate <= Plate::black;
  gl::TextureLayout layout{gl::TEXTURE_2D,
                           {glm::min(halftone.size, brief.features.max_texture_size), 1},
                           grey ? gl::LUMINANCE8 : gl::RGB8};
  layout.mipmaps = true;
  std::vector<double> parameters = gl::parameters_of(halftone.image);
  parameters.push_back(static_cast<double>(plate));
  const auto bake = [=](const glm::ivec3& size) {
    if (plate == Plate::colors) return halftone.picture(size).texels();
    Texels texels = halftone.ink_roots(size).texels();
    if (!grey) return texels;
    for (Rgba8& texel : texels) texel.r = texel[static_cast<int>(plate)];
    return texels;
  };
  return {{plate == Plate::colors ? "picture" : "amount of ink", layout, parameters, bake},
          nearest_period(halftone.to_picture, brief.bounds)};
}

/// `tip` is for share_above, which takes an edge to be straight and so finds a twelfth of pi pixels
/// too much in each dot, even one with no radius. Rounding off the depth by half a pixel mends
/// both. `color` tints the texels.
Texturing screen_texturing(const Brief& brief, const Halftone& halftone, std::size_t ink,
                           double tip = 0, const glm::dvec3& color = glm::dvec3(1)) {
  const double amplitude = 1 - brief.terms.ramp_weight;
  const int side = 64;
  const gl::TextureRecipe screen{
      "screen",
      {gl::TEXTURE_2D, {side, side, 1}, color == glm::dvec3(1) ? gl::LUMINANCE8 : gl::RGB8},
      {amplitude, tip, color.r, color.g, color.b},
      gl::texelwise([=, threshold = threshold_of(brief)](const glm::ivec3& at) {
        const double sharp = screen_depth((glm::dvec2(at) + 0.5) / double(side));
        const double depth = std::max(std::hypot(sharp, tip / std::sqrt(3.0)), tip);
        return glm::dvec4(color * (threshold - field_scale * (depth + amplitude / 2)), 1);
      })};
  return {screen, nearest_period(halftone.screens[ink], brief.bounds)};
}

void add_ink_field(const Brief& brief, const Draft& draft, const Halftone& halftone,
                   std::size_t ink, const Saved& noise) {
  const std::string name(inks[ink].name);
  const Draft of_field = draft.on(term::field);
  of_field.add("start " + name + " from the noise", DrawSaved{noise}, blend::replace);
  of_field.add("add its screen, at " + number_text(inks[ink].degrees) + " degrees",
               SurfaceDraw{glm::dvec3(1), {screen_texturing(brief, halftone, ink)}}, blend::add);
  of_field.add("add the root of its amount",
               SurfaceDraw{glm::dvec3(field_scale),
                           {picture_texturing(brief, halftone, static_cast<Plate>(ink))}},
               blend::add);
}

void add_far_picture(const Brief& brief, const Draft& draft, const Halftone& halftone) {
  const glm::dmat4 to_features = scaling(glm::dvec3(halftone_fade_pixels)) * halftone.screens[2];
  if (!brief.terms.antialias || !add_fade(brief, draft, "the print", to_features, glm::dvec3(0)))
    return;
  const Saved print = draft.save("keep what is left of the print", keeps::rgb);
  draft.add("draw the plain picture",
            SurfaceDraw{glm::dvec3(1), {picture_texturing(brief, halftone, Plate::colors)}},
            blend::replace);
  add_fade(brief, draft, "the picture in", to_features, glm::dvec3(0), {gl::ZERO, gl::SRC_ALPHA});
  draft.add("add the print", DrawSaved{print}, blend::add);
}

Saved save_roughness(const Brief& brief, const Draft& draft) {
  add_noise(brief, draft, {brief.terms.displacement.spread(brief.terms.row).weights * field_scale});
  return draft.save("keep the noise that roughens the dots");
}

/// The cells of a screen in a pixel, if the screens' slope is even, and steeper than the noise's.
std::optional<double> even_screens(const Brief& brief, const Halftone& halftone) {
  const std::optional<double> pixel = even_pixel(brief, halftone.screens[2]);
  if (!pixel || !brief.terms.antialias || !works(brief.features.combiners) ||
      brief.features.texture_units < 4 || !brief.has_matrix())
    return std::nullopt;
  double cells = 0;  // Noise seldom changes by more than 1 in a cell.
  for (const Octave& octave : brief.octaves.visible) cells += octave.weight * octave.scale;
  cells *= largest(to_glm(brief.material.noise.frequency)) * brief.subject.widest_pixel;
  return (1 - brief.terms.ramp_weight) * cells <= *pixel ? pixel : std::nullopt;
}

struct BlackInk {
  Saved share;  ///< Of each pixel.
  Saved noise;
};

/// Each of these two leaves the light that cyan, magenta and yellow let through.
BlackInk print_by_tables(const Brief& brief, const Draft& draft, const Halftone& halftone,
                         double pixel) {
  draft.note("step: by the colour table, since the screens have one size all over the picture");
  // In steps, so that the textures are kept while the size changes a little.
  const double tip = std::exp2(std::ceil(4 * std::log2(pixel)) / 4);
  const auto step = [&](const std::string& purpose, double sign) {
    Transfer transfer;
    transfer.post_table = tabulate([&](double field) {
      return glm::dvec4(share_above(sign * (field - threshold_of(brief)), field_scale * 2 * pixel));
    });
    draft.on(term::step).copy(purpose, transfer, brief.color_stage);
  };
  const auto add_terms = [&](const std::string& name, Plate plate, std::vector<Texturing> stages) {
    for (Texturing& screen : stages)
      screen.combiner = gl::Combiner{{gl::ADD, {{gl::PREVIOUS}, {gl::TEXTURE}}}};
    stages.insert(stages.begin(), picture_texturing(brief, halftone, plate));
    draft.on(term::field)
        .add("add the root of the amount, and the screen, of " + name,
             SurfaceDraw{glm::dvec3(field_scale), stages}, blend::add);
  };
  const Saved noise = save_roughness(brief, draft);
  add_terms("black", Plate::black, {screen_texturing(brief, halftone, 3, tip)});
  step("look up the share of each pixel that black covers", 1);
  const Saved black = draft.save("keep that");
  draft.add("start again from the noise", DrawSaved{noise}, blend::replace);
  add_terms("cyan, magenta and yellow", Plate::three_inks,
            {screen_texturing(brief, halftone, 0, tip, {1, 0, 0}),
             screen_texturing(brief, halftone, 1, tip, {0, 1, 0}),
             screen_texturing(brief, halftone, 2, tip, {0, 0, 1})});
  step("look up the share that each of the three leaves bare", -1);
  return {black, noise};
}

BlackInk print_by_samples(const Brief& brief, const Draft& draft, const Halftone& halftone) {
  const Saved around = surround_with(brief, draft, threshold_of(brief));
  const Saved noise = save_roughness(brief, draft);
  Saved of_black;
  Saved of_others;
  for (const std::size_t ink : {3U, 0U, 1U, 2U}) {
    const bool black = ink == 3;
    add_ink_field(brief, draft, halftone, ink, noise);
    const Saved field = save_for_step(brief, draft);
    if (ink == 2) put_back(draft, around);
    if (black || ink == 0) {
      draft.fill(glm::dvec3(0));
    } else {
      draft.add("bring back the inks so far", DrawSaved{of_others}, blend::replace);
    }
    add_coverage(brief, draft, field, std::string(inks[ink].name) + " covers", threshold_of(brief),
                 {ink == 0 || black, ink == 1 || black, ink == 2 || black, false});
    if (ink != 2)
      (black ? of_black : of_others) = draft.save("keep that", black ? keeps::grey : keeps::rgb);
  }
  draft.on(term::color).invert("invert: from ink to light");
  return {of_black, noise};
}

/// The share that black takes has a part below 0, so it is summed at half its size, and doubled.
void add_black(const Brief& brief, const Draft& draft, const BlackInk& black) {
  const Draft of_color = draft.on(term::color);
  const double amplitude = 1 - brief.terms.ramp_weight;
  if (amplitude == 0)
    return of_color.add("darken by black", DrawSaved{black.share, glm::dvec3(black_density)},
                        blend::darken);
  const Saved others = of_color.save("save the three inks", keeps::rgb);
  of_color.add("draw half of black", DrawSaved{black.share, glm::dvec3(black_density / 2)},
               blend::replace);
  of_color.add("add the noise to it",
               DrawSaved{black.noise, glm::dvec3(noise_in_black / 2 / field_scale)}, blend::add);
  of_color.add("subtract the noise's mean", RectFill{glm::dvec3(noise_in_black * amplitude / 4)},
               blend::subtract);
  of_color.add("double it", RectFill{}, blend::brighten);
  of_color.add("darken the three inks by it", DrawSaved{others}, blend::invert);
}

}  // namespace

Readout add_halftone(const Brief& brief, const Draft& draft) {
  const Halftone halftone(brief.material.pattern, brief.terms);
  const std::optional<double> pixel = even_screens(brief, halftone);
  add_black(brief, draft,
            pixel ? print_by_tables(brief, draft, halftone, *pixel)
                  : print_by_samples(brief, draft, halftone));
  add_far_picture(brief, draft, halftone);
  Readout readout;
  readout.is_color = true;
  return readout;
}

}  // namespace ffnoise
