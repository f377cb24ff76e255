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
// step times the change of slope. The chooser settles the step.
#include "multipass/techniques/noise/reduced.hpp"

#include <cmath>

#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/color_error.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/noise/bases.hpp"
#include "multipass/techniques/noise/noise.hpp"
#include "multipass/techniques/pattern/pattern.hpp"
#include "noise/bases/worley.hpp"

namespace ffnoise {
namespace {

constexpr std::array<double, 8> reductions{16, 12, 8, 6, 4, 3, 2, 1.5};
constexpr int least_reduced_side = 64;
/// In levels rms: the small picture is rounded, and then the magnified one.
constexpr double second_rounding = 0.3;

double error_of_noise(const Brief& brief, double reduction) {
  const double levels =
      technique_for(brief.material.noise)
          .filter_error(brief.octaves.visible, reduction * brief.cells_in_the_widest_pixel());
  return color_error(brief, std::hypot(levels, second_rounding), Errs::at_creases);
}

/// Of the colour's own creases. At the sharpest its slope is reversed.
double error_of_creases(const Brief& brief, double reduction) {
  // The field's change in a pixel. Noise seldom changes by more than 1 in a cell.
  double change = 0;
  for (const Octave& octave : brief.octaves.visible)
    change +=
        share_of_noise(brief) * octave.weight * octave.scale * brief.cells_in_the_widest_pixel();
  const Pattern& pattern = brief.material.pattern;
  if (pattern.kind != PatternKind::none) {
    const double slope = brief.terms.ramp->steepest * (pattern.centered ? 2 : 1);
    change += brief.terms.ramp_weight * slope * largest(to_glm(pattern.frequency)) *
              brief.subject.widest_pixel;
  }
  const double at_the_sharpest = reduction * change * brief.colormap.steepest() / 2;
  // Few pixels lie at a crease, but those show more than their share.
  return std::pow(at_the_sharpest / 8, 2);
}

bool can_reduce(const Brief& brief, const Draft& draft) {
  // Magnified, the steps of 8 bits would be blocks.
  if (brief.colormap.too_steep_for_8_bits()) return false;
  return brief.scope.empty() && brief.on_visible_plane() && !draft.is_slid() &&
         brief.allows_fast_paths() && brief.bits.stencil > 0 && brief.can_project() &&
         brief.features.texel_bits() == 8 && works(brief.features.framebuffer_objects) &&
         brief.features.stencil_in_framebuffer_objects && !brief.octaves.visible.empty() &&
         !is_cell_noise(brief.material.noise);
}

/// With a sample to spare on each side, for the filter.
ReducedDraw small_view(const Surface& surface, double reduction) {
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
    if (!(point.w > 0)) throw Error("the plane's horizon is too near");
    corner = glm::dvec3(point) / point.w;
    ++i;
  }
  return draw;
}

/// What can be drawn small: its name, the texture that keeps it, and its passes.
struct Reducible {
  std::string what;
  gl::Enum format;
  std::function<void(const Brief&, const Draft&)> add_passes;
  std::function<double(double reduction)> error;
};

void add_reduced(const Brief& brief, const Draft& draft, const Reducible& job, double reduction) {
  ReducedDraw draw = small_view(*brief.subject.surface, reduction);
  const Rect& small = draw.view.viewport;
  const glm::ivec3 texels(power_of_two_from(std::max(small.width, least_reduced_side)),
                          power_of_two_from(std::max(small.height, least_reduced_side)), 1);
  if (std::max(texels.x, texels.y) > brief.features.max_texture_size)
    throw Error("no texture is large enough");

  const Surface plane = draw.surface();
  Subject subject = brief.subject;
  subject.bounds = plane.material_bounds;
  subject.widest_pixel = 0;  // Nothing in it fades.
  subject.surface = &plane;
  Plan inner;
  inner.snapshots = draft.plan.snapshots;
  job.add_passes(brief.of_object(subject, job.what + " / " + number_text(reduction)),
                 draft.on(term::noise).of(inner));
  draft.plan.snapshots = inner.snapshots;
  draw.passes = std::move(inner.passes);
  draw.result = {"reduced " + job.what, {gl::TEXTURE_2D, texels, job.format}, {}, nullptr};
  draft.note("the object is flat and its " + job.what + " smooth, so that is drawn " +
             number_text(reduction, 2) + " times smaller and magnified");
  for (const std::string& note : inner.notes) draft.note(note);

  const glm::dvec3 half = glm::dvec3(small.width, small.height, 0) / (2.0 * glm::dvec3(texels));
  const Texturing magnified{draw.result, translation(half) * scaling(half) * draw.view.to_clip()};
  draft.add("draw the " + job.what + " small, into a texture", draw, blend::replace);
  draft.start("magnify it onto the object", SurfaceDraw{glm::dvec3(1), {magnified}});
}

void add_at_the_best_size(const Brief& brief, const Draft& draft, const Reducible& job,
                          const std::function<void(const Draft&)>& at_full_size) {
  std::vector<Way> ways{{"full", at_full_size, Style::papers}};
  for (const double reduction : reductions) {
    ways.push_back({number_text(reduction) + " times smaller",
                    [&, reduction](const Draft& own) { add_reduced(brief, own, job, reduction); },
                    Style::fastest, [&, reduction] { return job.error(reduction); }});
  }
  add_best(brief, draft, "size of the " + job.what, ways);
}

}  // namespace

void add_noise_at_any_size(const Brief& brief, const Draft& draft, const Mix& mix) {
  const auto add = [&](const Brief& on, const Draft& own) { add_noise_at_full_size(on, own, mix); };
  if (!can_reduce(brief, draft)) return add(brief, draft);
  add_at_the_best_size(
      brief, draft,
      {mix.channels().size() > 1 ? "noises" : "noise", mix.grey() ? gl::LUMINANCE8 : gl::RGB8, add,
       [&](double reduction) { return error_of_noise(brief, reduction); }},
      [&](const Draft& own) { add(brief, own); });
}

std::optional<Transfer> add_color_at_any_size(const Brief& brief, const Draft& draft) {
  const auto add = [](const Brief& on, const Draft& own) {
    return color_transfer(on, add_field(on, own));
  };
  if (!can_reduce(brief, draft) || brief.terms.threshold || brief.colormap.translucent())
    return add(brief, draft);
  std::optional<Transfer> left;
  add_at_the_best_size(
      brief, draft.on(term::color),
      {"colour", brief.material.colormap.empty() ? gl::LUMINANCE8 : gl::RGB8,
       [&](const Brief& small, const Draft& own) { add_colormap(small, own, add(small, own)); },
       [&](double reduction) {
         return error_of_noise(brief, reduction) + error_of_creases(brief, reduction);
       }},
      [&](const Draft& own) {
        // The caller adds the colour map, which a trial has to pay for too.
        if (&own.plan != &draft.plan) return add_colormap(brief, own, add(brief, own));
        left = add(brief, own);
      });
  return left;
}

}  // namespace ffnoise
