// The error that the passes will leave in a colour. With e the field's own error, p(f) the share of
// the surface that has the field f, and g the field's change across a pixel:
//
//   a colour map    sum over f of  p(f) ((C(f + e) - C(f - e)) / 2)^2
//   a step at s     |C(1) - C(0)|^2  p(s) g  m
//
// p(s) g is the length of edge in a pixel, and m the squared error along one pixel of it. That
// comes from moving the edge by e / g pixels, and from blurring it.
//
// It goes by the material's statistics, and so cannot know what this very view holds.
// Precision: see docs/figures.md. The constants are fitted to the random scenes of the tests.
#include "multipass/techniques/color/color_error.hpp"

#include "materials/bump.hpp"
#include "materials/patterns/halftone.hpp"
#include "multipass/techniques/noise/bases.hpp"
#include "multipass/techniques/pattern/regular.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

/// In levels rms.
constexpr double rounding_error = 0.5;
/// Values of m. GL's filter goes straight from one pixel's field to the next, which misses the
/// corners of checks, and noise that curves within a pixel.
constexpr double least_blur = 0.006;
constexpr double blur_at_corners = 0.018;
constexpr double blur_of_curves = 0.025;
constexpr double blur_of_mipmaps = 0.08;
/// For each cell of a halftone's screen across a pixel.
constexpr double blur_of_dots = 0.014;

/// In the field's units, where the noise is off by a further so many levels.
double field_error(const Brief& brief, double further = 0) {
  const PatternKind kind = brief.material.pattern.kind;
  const double of_noise = std::hypot(technique_for(brief.material.noise).rounding, further);
  const double reach = share_of_noise(brief);
  if (reach == 0 && brief.terms.motif != nullptr) return rounding_error / 2 / 255;
  // Rings share the 256 levels with their noise, and the ramp then rises and falls in each.
  if (kind == PatternKind::rings)
    return 2 * std::hypot(of_noise * reach, rounding_error * (1.5 + reach)) / 255;
  const bool has_a_root = kind == PatternKind::wood || kind == PatternKind::radial;
  return std::hypot(of_noise * reach, rounding_error * (has_a_root ? 2 : 1)) / 255;
}

/// Between the colours of two fields, over red, green and blue. Behind an object is likely to be a
/// dark background. Beneath a layer may be any colour, with a mean of 1/2 and a variance of 1/12.
double mean_square_between(const Brief& brief, double one, double other) {
  const glm::dvec4 a = brief.colormap.at(one);
  const glm::dvec4 b = brief.colormap.at(other);
  const double cover = a.a - b.a;
  const glm::dvec3 difference =
      glm::dvec3(premultiplied(a) - premultiplied(b)) - (brief.among_layers ? cover / 2 : 0);
  return glm::dot(difference, difference) / 3 + cover * cover / 12;
}

double length_of(const glm::dmat2x3& steps) {
  return std::hypot(glm::length(steps[0]), glm::length(steps[1]));
}
double longer_of(const glm::dmat2x3& steps) {
  return std::max(glm::length(steps[0]), glm::length(steps[1]));
}

/// What a pixel keeps of its own colour, where the rest is the mean.
double unfaded(const Brief& brief, const PixelSample& pixel) {
  return brief.far_color ? 1 - brief.far_color->share({pixel.steps[0], pixel.steps[1]}) : 1;
}

/// At a pixel that has not faded.
double through_the_colormap(const Brief& brief, const Histogram& histogram, double error) {
  double squares = 0;
  const int steps = brief.colormap.too_steep_for_8_bits() ? 1024 : 128;
  for (int i = 0; i < steps; ++i) {
    const double field = (i + 0.5) / steps;
    if (const double share = histogram[to_level(field)] * 255 / steps; share > 0)
      squares += share * mean_square_between(brief, field + error, field - error) / 4;
  }
  return squares;
}

Forecast of_a_colormap(const Brief& brief) {
  const double error = field_error(brief);
  if (brief.colormap.steepest() * error < 4.0 / 255) return {};
  const double squares =
      through_the_colormap(brief, brief.statistics.field_of(brief.material).histogram, error);
  Forecast forecast;
  for (const PixelSample& pixel : brief.sight->pixels())
    forecast.steep_map += pixel.share * squares * std::pow(unfaded(brief, pixel), 2);
  return forecast;
}

/// F2 - F1 and turbulence are creased where they are 0, and that is where a colour map draws its
/// cracks. A filter lifts them there by about `depth`, over a share of the surface that grows with
/// it.
double in_the_cracks(const Brief& brief, double error) {
  const Noise& noise = brief.material.noise;
  const bool cracked = noise.sum == Sum::turbulence ||
                       (noise.basis == Basis::worley && noise.feature == CellFeature::f2_minus_f1);
  if (!cracked || brief.terms.threshold || brief.material.pattern.kind != PatternKind::none)
    return 0;
  const double share_for_each_depth = 12;
  const double depth = std::cbrt(error * error / share_for_each_depth);
  return std::min(share_for_each_depth * depth, 1.0) * mean_square_between(brief, 0, depth) / 2;
}

/// p(s), over a few levels on each side.
double density_at(const Histogram& histogram, double field) {
  const int reach = 5;
  double share = 0;
  for (int level = -reach; level <= reach; ++level) {
    if (const int at = to_level(field) + level; at > 0 && at < 255)
      share += histogram[static_cast<std::size_t>(at)];
  }
  return share * 255 / (2 * reach + 1);
}

/// The steps as the pattern reads them.
glm::dmat2x3 projected_steps(const Brief& brief, const std::optional<BoxSides>& box,
                             const PixelSample& pixel) {
  if (brief.terms.projection == Projection::uv) return pixel.uv_steps;
  if (!box) return pixel.steps;
  return glm::dmat3(box->rotation_of(box->side_of(glm::cross(pixel.steps[0], pixel.steps[1])))) *
         pixel.steps;
}

/// How fast the finest octave that still counts changes, in features a unit.
glm::dmat3 to_fine_features(const Brief& brief) {
  double squares = 0;
  double slopes = 0;
  for (const Octave& octave : brief.octaves.visible) {
    slopes += std::pow(octave.weight * octave.scale, 2);
    squares += std::pow(octave.weight * octave.scale * octave.scale, 2);
  }
  if (slopes == 0) return glm::dmat3(0);
  return glm::dmat3(brief.octaves.visible[0].to_lattice) *
         (detail_of(brief.material.noise) * std::sqrt(squares / slopes));
}

Forecast of_a_print(const Brief& brief) {
  const glm::dmat3 to_cells(Halftone(brief.material.pattern, brief.terms).screens[2]);
  Forecast forecast;
  for (const PixelSample& pixel : brief.sight->pixels()) {
    const double cells = longer_of(to_cells * pixel.steps);
    const double printed = brief.terms.antialias ? 1 - fade(halftone_fade_pixels * cells) : 1;
    forecast.blurred_edges += pixel.share * printed * printed * blur_of_dots * std::min(cells, 0.4);
  }
  return forecast;
}

Forecast of_a_step(const Brief& brief, double further) {
  const PatternTerms& terms = brief.terms;
  const double contrast = mean_square_between(brief, 0, 1);
  if (contrast == 0) return {};
  const FieldStatistics field = brief.statistics.field_of(brief.material);
  const double density = density_at(field.histogram, *terms.threshold);
  // Cell noise is level, but for its jumps.
  const FieldChange change(brief.material, brief.octaves,
                           is_cell_noise(brief.material.noise) ? 0 : field.slope);
  const double error = field_error(brief, further) / gain_for(brief);
  const glm::dmat3 to_features = to_fine_features(brief);
  const std::optional<BoxSides> box = terms.projection == Projection::box
                                          ? std::optional(BoxSides(brief.material.pattern))
                                          : std::nullopt;
  // A close view is likely to be of an edge, however rare those are.
  const double one_edge =
      1 / std::sqrt(static_cast<double>(brief.subject.surface->view.viewport.area()) *
                    brief.options.tiles);
  Forecast forecast;
  for (const PixelSample& pixel : brief.sight->pixels()) {
    const glm::dmat2x3 in_pattern = projected_steps(brief, box, pixel);
    const double of_noise = length_of(change.of_noise * pixel.steps);
    const double slope = std::hypot(of_noise, length_of(change.of_ramps * in_pattern), 1e-9);
    const double weight = pixel.share * contrast * std::pow(unfaded(brief, pixel), 2);
    const double edges = std::max(density * slope, density > 0 ? one_edge : 0);
    const double moved = error / slope;
    const double along_an_edge = terms.antialias ? moved * moved / (1.2 + 1.25 * moved) : moved / 2;
    forecast.ragged_edges +=
        weight * std::max(density * slope * along_an_edge, edges * std::min(along_an_edge, 4.0));
    if (!terms.antialias) continue;
    double blur =
        (terms.motif == &checks_motif ? blur_at_corners : least_blur) +
        blur_of_curves * std::min(longer_of(to_features * pixel.steps), 1.0) * of_noise / slope;
    if (terms.plain_motif()) {
      // Mipmaps take over four times as soon as the definition's do.
      const double texels = far_side(*terms.motif, terms.width, false) *
                            longer_of(glm::dmat3(terms.to_plane()) * in_pattern);
      blur += blur_of_mipmaps * fade(texels) * (1 - fade(texels / 4));
    }
    forecast.blurred_edges += weight * std::min(edges, 1.0) * blur;
  }
  return forecast;
}

/// Over the object, where the noise is off by a further so many levels.
double of_the_pattern(const Brief& brief, double levels) {
  if (share_of_noise(brief) == 0) return 0;
  // A dot's edge moves over as much of its cell as the field is off.
  if (prints(brief.material.pattern)) return share_of_noise(brief) * levels / 255 / 2;
  if (!brief.terms.threshold) {
    return through_the_colormap(brief, brief.statistics.field_of(brief.material).histogram,
                                field_error(brief, levels));
  }
  double covered = 1e-9;
  for (const PixelSample& pixel : brief.sight->pixels()) covered += pixel.share;
  return of_a_step(brief, levels).sum() / covered;
}

}  // namespace

double share_of_noise(const Brief& brief) {
  return brief.material.pattern.kind == PatternKind::none
             ? 1
             : largest(brief.terms.displacement.reach());
}

double least_color_error(const Brief& brief) { return of_the_pattern(brief, 0); }

double color_error(const Brief& brief, double levels, Errs where) {
  if (levels == 0) return 0;
  // A bump multiplies a colour of about 1/2 by the difference of two heights.
  const double of_bump = brief.subject.lit ? bump_gain(brief.material.bump) * levels / 255 : 0;
  return std::max(of_the_pattern(brief, levels) - least_color_error(brief), 0.0) +
         (where == Errs::at_creases ? in_the_cracks(brief, levels / 255) : 0) +
         of_bump * of_bump / 2;
}

Forecast forecast_step(const Brief& brief) {
  return brief.subject.surface == nullptr ? Forecast() : of_a_step(brief, 0);
}

Forecast forecast_color(const Brief& brief) {
  const Pattern& pattern = brief.material.pattern;
  if (brief.subject.surface == nullptr || pattern.kind == PatternKind::picture) return {};
  if (prints(pattern)) return of_a_print(brief);
  return brief.terms.threshold ? Forecast() : of_a_colormap(brief);
}

}  // namespace ffnoise
