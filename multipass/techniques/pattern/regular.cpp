// Regular patterns, before their step:  (1 - A) (1/2 + 2 distance) + A t.
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.2.
// GL: one period of the distance in a 2D texture. Where features shrink to a pixel no step can tell
// their share, so mipmaps of the finished pattern take over, and they end in its mean. On a
// flat object, a move within the pixel is a projective map of the plane, so a texture matrix can
// make it: with no noise, the alpha test then samples the pattern itself 15 times in each pixel. On
// a mesh of few triangles the CPU makes that map for each.
// Precision: without noise the distance is steepened as the pattern is magnified, which keeps edges
// within a tenth of a pixel up to periods of 8000 pixels.
#include "multipass/techniques/pattern/regular.hpp"

#include <algorithm>
#include <cmath>

#include "materials/patterns/variation.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/even_step.hpp"

namespace ffnoise {
namespace {

constexpr int most_gain = 128;
/// Across a feature. Where it has fewer, a pixel may hold two of its edges.
constexpr double least_even_pixels = 4;

/// The size of a pixel is then not known in periods.
bool by_uvs(const Brief& brief) { return brief.terms.projection == Projection::uv; }

/// Whether one texture matrix can move all of the object's samples within their pixels.
bool samples_by_a_matrix(const Brief& brief) { return !by_uvs(brief) && brief.on_visible_plane(); }

/// Of a texture that is this many periods wide.
Texturing on_the_motif(const Brief& brief, const gl::TextureRecipe& texture, double periods = 1) {
  Texturing stage =
      brief.projected(texture, scaling(glm::dvec3(1 / periods)) * brief.terms.to_plane());
  // Stripes have no t. At 0 the filter would wrap round, where softpipe reads some wrong texels.
  if (brief.terms.row == brief.terms.axis) stage.matrix[3].y = 0.3;
  return stage;
}

std::vector<double> motif_parameters(const Brief& brief) {
  return {static_cast<double>(brief.material.pattern.kind), brief.terms.width};
}

/// Alpha falls where luminance rises.
Texturing distance_texturing(const Brief& brief, int gain, gl::Enum format) {
  const int side = std::min(std::max(256, 8 * gain), brief.features.max_texture_size);
  std::vector<double> parameters = motif_parameters(brief);
  parameters.push_back(gain);
  const auto texel = [=, motif = brief.terms.motif,
                      width = brief.terms.width](const glm::ivec3& at) {
    const double field = motif_field(*motif, width, (glm::dvec2(at) + 0.5) / double(side), gain);
    return glm::dvec4(glm::dvec3(field), 1 - field);
  };
  const gl::TextureLayout layout{gl::TEXTURE_2D, {side, side, 1}, format};
  Texturing stage =
      on_the_motif(brief, {"distance to an edge", layout, parameters, gl::texelwise(texel)});
  stage.clears = brief.edges_to_clear;
  return stage;
}

/// With a texel for each pixel, and 64 to 128 levels from one pixel to the next.
std::optional<Readout> add_even_motif(const Brief& brief, const Draft& draft) {
  const PatternTerms& terms = brief.terms;
  const std::optional<double> pixel = even_pixel(brief, terms.to_plane());
  if (!pixel || by_uvs(brief) || terms.motif->thinnest(terms.width) < least_even_pixels * *pixel ||
      *pixel * std::min(8 * most_gain, brief.features.max_texture_size) < 1)
    return std::nullopt;
  const int gain = power_of_two_from(static_cast<int>(std::ceil(1 / *pixel / 8)));
  draft.note("step: by the colour table, since the pattern has one size all over the screen");
  draft.on(term::position)
      .start("draw the distance to the pattern's edges",
             SurfaceDraw{glm::dvec3(1), {distance_texturing(brief, gain, gl::LUMINANCE8)}});
  Readout readout;
  readout.to_field = [change = 2 * gain * *pixel](double stored) {
    return share_above(stored - 0.5, change);
  };
  return readout;
}

}  // namespace

int gain_for(const Brief& brief) {
  if (brief.terms.motif == nullptr || brief.terms.ramp_weight < 1 ||
      *brief.terms.threshold != 0.5 || by_uvs(brief))
    return 1;
  const double frequency = largest(to_glm(brief.material.pattern.frequency));
  const double pixel = std::max(64 * brief.subject.pixel, 4 * brief.subject.widest_pixel);
  int gain = 1;
  while (gain < std::min(most_gain, brief.features.max_texture_size / 8) &&
         2 * gain * frequency * pixel <= 1)
    gain *= 2;
  return gain;
}

Readout add_sampled_motif(const Brief& brief, const Draft& draft) {
  if (std::optional<Readout> even = add_even_motif(brief, draft)) return *even;
  const int gain = std::min(64, brief.features.max_texture_size / 8);
  const Texturing middle = distance_texturing(brief, gain, gl::ALPHA8);
  const Draft of_step = draft.on(term::step);
  of_step.fill(glm::dvec3(0));
  for (int i = 0; i < pixel_samples; ++i) {
    Texturing sample = middle;
    if (samples_by_a_matrix(brief) && !middle.clears) {
      sample.matrix *= brief.subject.surface->step_on_screen(pixel_sample(i));
    } else {
      sample.within_pixel = pixel_sample(i);
    }
    of_step.add("add sample " + std::to_string(i + 1) + " where it is inside the pattern",
                SurfaceDraw{glm::dvec3(1.0 / pixel_samples), {sample}, Share::alone}, blend::add);
  }
  add_far_motif(brief, of_step, true);
  return {};
}

Readout add_regular(const Brief& brief, const Draft& draft) {
  const PatternTerms& terms = brief.terms;
  const Texturing distance = distance_texturing(brief, gain_for(brief), gl::LUMINANCE8);
  add_noise(brief, draft, terms.displacement.spread(terms.row));
  draft.on(term::position)
      .add("add the distance to the pattern's edges, weighted by 1 - A",
           SurfaceDraw{glm::dvec3(terms.ramp_weight), {distance}}, blend::add);
  return {};
}

void add_far_motif(const Brief& brief, const Draft& draft, bool sampled) {
  const PatternTerms& terms = brief.terms;
  if (terms.motif == nullptr) return;
  const int side = far_side(*terms.motif, terms.width, sampled);
  if (!by_uvs(brief) &&
      side * largest(to_glm(brief.material.pattern.frequency)) * brief.subject.widest_pixel <= 1)
    return;
  gl::TextureLayout layout{gl::TEXTURE_2D, {side, side, 1}, gl::LUMINANCE8_ALPHA8};
  layout.mipmaps = true;
  const gl::TextureRecipe far{
      "pattern from afar", layout, motif_parameters(brief),
      [side, motif = terms.motif, width = terms.width](const glm::ivec3& size) {
        return far_motif(*motif, width, side, size).texels();
      }};
  draft.on(term::step)
      .add("let mipmaps take over where the pattern is too fine",
           SurfaceDraw{glm::dvec3(1), {on_the_motif(brief, far)}}, blend::over);
}

void add_variation(const Brief& brief, const Draft& draft) {
  const Variation variation(brief.material);
  const int side = 2 * variation_period;
  gl::TextureLayout layout{gl::TEXTURE_2D, {side, side, 1}, gl::LUMINANCE8, gl::NEAREST};
  layout.mipmaps = true;
  std::vector<double> parameters = motif_parameters(brief);
  const glm::dvec2 period(variation.period);
  parameters.insert(parameters.end(), {double(variation.seed), period.x, period.y});
  const auto bake = [=](const glm::ivec3& size) {
    return bake_texels(size, [&](const glm::ivec3& at) {
      return glm::dvec4(size.x == side ? variation.level(at) : 0.5);
    });
  };
  const Texturing levels =
      on_the_motif(brief, {"random levels", layout, parameters, bake}, variation_period);
  SurfaceDraw draw{glm::dvec3(variation.share), {levels}};
  draw.alpha = 1 - variation.share;
  draft.on(term::field)
      .add("give each piece its own level", draw,
           variation.motif->has_joints ? blend::darken : Blend{gl::ONE, gl::SRC_ALPHA});
}

}  // namespace ffnoise
