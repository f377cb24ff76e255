// Smooth noise on a flat object, or its whole colour if that is smooth too, drawn small and
// magnified:
//
//   pixel(p) = small(p / r), filtered,   with r pixels to a sample along each side
//
// Paper: none. Noise is band-limited, so where its cells are large most pixels tell nothing new.
// GL: the object's plane is drawn in a framebuffer object, since any corner of a window may be
// covered, and the result is copied into a texture. The object then takes that texture by its place
// on the screen. A curved object cannot: its outline would blur.
// Precision: the linear filter errs by the square of the step, and at a crease by a quarter of the
// step times the change of slope. The step is chosen to keep both small.
#include "multipass/techniques/noise/reduced.hpp"

#include <cmath>

#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

/// Under these the copies cost more than the smaller picture saves.
constexpr double least_reduction = 1.7;
constexpr int least_side = 64;
/// Beyond these the error no longer goes by the square of the step, or the gain is gone.
constexpr double least_pixels_a_cell = 6;
constexpr double most_reduction = 16;
/// In levels, where a crease of the ramp or of the colour map is at its sharpest.
constexpr double most_at_a_crease = 3;

/// Through a colour map that is steeper than this, the noise may err by that much less.
constexpr double ordinary_slope = 8;

struct Smoothness {
  Basis value;
  double error;   ///< In levels rms at a step of one cell, if it went on growing as it starts.
  double budget;  ///< Sparse noise has more, since the filter also evens out its many roundings.
  double ample;  ///< From this reduction on, the noise costs less than a colour stage at full size.
  /// How many times finer the basis's own keys make it; infinitely, if they crease it.
  double (*fineness)(const Noise&) = [](const Noise& /*noise*/) { return 1.0; };
};

const double creased = std::numeric_limits<double>::infinity();

/// The other bases, and turbulence, have creases.
const std::array<Smoothness, 4> smooth_bases{{
    {Basis::perlin, 110, 0.4, 2},
    {Basis::mnoise, 110, 0.4, 3,
     [](const Noise& noise) { return noise.fade == Fade::linear ? creased : 1; }},
    {Basis::simplex, 260, 0.4, 4},
    {Basis::sparse, 150, 0.8, 4,
     [](const Noise& noise) { return noise.kernel == Kernel::image ? creased : noise.stretch; }},
}};

/// Its cells in the widest pixel; infinitely many if the noise has creases.
double cells_in_a_pixel(const Brief& brief, const Smoothness& basis, const Octave& octave) {
  const Noise& noise = brief.material.noise;
  return largest(to_glm(noise.frequency)) * octave.scale * basis.fineness(noise) *
         brief.subject.widest_pixel;
}

const Smoothness* smoothness_of(const Noise& noise) {
  for (const Smoothness& basis : smooth_bases) {
    if (basis.value == noise.basis && noise.sum == Sum::fbm) return &basis;
  }
  return nullptr;
}

/// Of the noise in the field.
double share_of_noise(const Brief& brief) {
  return brief.material.pattern.kind == PatternKind::none
             ? 1
             : largest(brief.terms.displacement.reach());
}

/// How many pixels one sample of the noise may stand for, along each side.
double reduction_of_noise(const Brief& brief, const Smoothness& basis) {
  double squares = 0;
  double finest = 0;
  for (const Octave& octave : brief.octaves.visible) {
    finest = cells_in_a_pixel(brief, basis, octave);
    squares += std::pow(octave.weight * finest * finest, 2);
  }
  // Magnified, the steps of 8 bits would be blocks.
  if (!(squares > 0 && std::isfinite(squares)) || brief.colormap.too_steep_for_8_bits()) return 1;
  const double error = basis.error * share_of_noise(brief) * std::sqrt(squares) *
                       std::max(brief.colormap.largest_step() / ordinary_slope, 1.0);
  return std::min(
      {std::sqrt(basis.budget / error), 1 / (least_pixels_a_cell * finest), most_reduction});
}

/// The same for the creases of the colour. At the sharpest its slope turns right round.
double reduction_of_creases(const Brief& brief, const Smoothness& basis) {
  // The field's change in a pixel. Noise seldom changes by more than 1 in a cell.
  double change = 0;
  for (const Octave& octave : brief.octaves.visible)
    change += share_of_noise(brief) * octave.weight * cells_in_a_pixel(brief, basis, octave);
  const Pattern& pattern = brief.material.pattern;
  if (pattern.kind != PatternKind::none) {
    const double slope = brief.terms.ramp->steepest * (pattern.centered ? 2 : 1);
    change += brief.terms.ramp_weight * slope * largest(to_glm(pattern.frequency)) *
              brief.subject.widest_pixel;
  }
  return most_at_a_crease / 255 * 4 / (2 * brief.colormap.steepest() * change);
}

/// With a sample to spare on each side, for the filter. Nothing if the plane's horizon is near.
std::optional<ReducedDraw> small_view(const Surface& surface, double reduction) {
  const Rect& rect = surface.rect;
  const Rect& port = surface.view.viewport;
  const glm::ivec2 size =
      glm::ivec2(glm::ceil(glm::dvec2(rect.width, rect.height) / reduction)) + 2;
  const glm::dvec2 half = port.half_size();
  const glm::dvec2 reach = glm::dvec2(size) * reduction / 2.0 / half;
  const glm::dvec2 middle =
      (glm::dvec2(rect.x - port.x, rect.y - port.y) - reduction) / half - 1.0 + reach;
  ReducedDraw draw;
  // Depth is flattened, so that no part of the plane is clipped.
  draw.view = {surface.view.modelview,
               scaling({1.0 / reach, 0}) * translation({-middle, 0}) * surface.view.projection,
               {0, 0, size.x, size.y}};
  const glm::dmat4 onto_plane = glm::inverse(surface.plane_to_screen());
  unsigned i = 0;
  for (glm::vec3& corner : draw.corners) {
    const glm::dvec2 side = 2.0 * glm::dvec2(i % 2, i >> 1U) - 1.0;
    const glm::dvec4 point = onto_plane * glm::dvec4(middle + 1.01 * side * reach, 0, 1);
    if (!(point.w > 0)) return std::nullopt;
    corner = glm::dvec3(point) / point.w;
    ++i;
  }
  return draw;
}

/// Draws what `add_passes` adds at a lower resolution, if that can be done and is worth it.
bool add_reduced(const Brief& brief, const Draft& draft, const std::string& what, double reduction,
                 gl::Enum format,
                 const std::function<void(const Brief&, const Draft&)>& add_passes) {
  const Surface* surface = brief.subject.surface;
  if (!brief.allows_fast_paths() || !brief.on_visible_plane() || draft.is_slid() ||
      brief.bits.stencil == 0 || !brief.can_project() || brief.features.texel_bits() < 8 ||
      !works(brief.driver.quirks.long_coordinates) || !works(brief.features.framebuffer_objects) ||
      !brief.features.stencil_in_framebuffer_objects ||
      std::min(surface->rect.width, surface->rect.height) < least_side) {
    return false;
  }
  std::optional<ReducedDraw> draw =
      reduction >= least_reduction ? small_view(*surface, reduction) : std::nullopt;
  if (!draw) return false;
  const Rect& small = draw->view.viewport;
  const glm::ivec3 texels(power_of_two_from(std::max(small.width, least_side)),
                          power_of_two_from(std::max(small.height, least_side)), 1);
  if (std::max(texels.x, texels.y) > brief.features.max_texture_size) return false;

  const Surface plane = draw->surface();
  Subject subject = brief.subject;
  subject.bounds = plane.material_bounds;
  subject.widest_pixel = 0;  // Nothing in it fades, or is reduced again.
  subject.surface = &plane;
  Plan inner;
  inner.snapshots = draft.plan.snapshots;
  add_passes(brief.of_object(subject), Draft(inner, term::noise));
  draft.plan.snapshots = inner.snapshots;
  draw->passes = std::move(inner.passes);
  draw->result = {"reduced " + what, {gl::TEXTURE_2D, texels, format}, {}, nullptr};
  draft.note("the object is flat and its " + what + " smooth, so that is drawn " +
             number_text(reduction, 2) + " times smaller and magnified");
  for (const std::string& note : inner.notes) draft.note(note);

  const glm::dvec3 half = glm::dvec3(small.width, small.height, 0) / (2.0 * glm::dvec3(texels));
  const Texturing magnified{draw->result, translation(half) * scaling(half) * draw->view.to_clip()};
  draft.add("draw the " + what + " small, into a texture", *draw, blend::replace);
  draft.start("magnify it onto the object", SurfaceDraw{glm::dvec3(1), {magnified}});
  return true;
}

}  // namespace

bool add_reduced_noise(const Brief& brief, const Draft& draft, const Mix& mix) {
  const Smoothness* basis = smoothness_of(brief.material.noise);
  return basis != nullptr &&
         add_reduced(brief, draft, "noise", reduction_of_noise(brief, *basis),
                     mix.grey() ? gl::LUMINANCE8 : gl::RGB8,
                     [&](const Brief& small, const Draft& inner) { add_noise(small, inner, mix); });
}

bool add_reduced_color(const Brief& brief, const Draft& draft) {
  const Smoothness* basis = smoothness_of(brief.material.noise);
  if (basis == nullptr || brief.terms.threshold || brief.colormap.translucent()) return false;
  const double of_noise = reduction_of_noise(brief, *basis);
  const double reduction = std::min(reduction_of_creases(brief, *basis), of_noise);
  // The noise alone, drawn much smaller, would be the better bargain. NaN fails too.
  if (!(reduction >= std::min(0.75 * of_noise, basis->ample))) return false;
  return add_reduced(brief, draft.on(term::color), "colour", reduction,
                     brief.material.colormap.empty() ? gl::LUMINANCE8 : gl::RGB8,
                     [](const Brief& small, const Draft& inner) {
                       add_colormap(small, inner, color_transfer(small, add_field(small, inner)));
                     });
}

}  // namespace ffnoise
