// Smooth noise on a flat object, drawn small and magnified.
//
// Paper: none. Noise is band-limited, so where its cells are large most pixels tell nothing new.
// GL: the object's plane is drawn in a corner of its own rectangle, whose pixels are put back, and
// the result is copied into a texture. The object then takes that texture by its place on the
// screen. A curved object cannot: its outline would blur, and drawing it small would spoil the
// depth buffer. Precision: the linear filter errs by the square of the step, which is chosen to
// keep that small.
#include <cmath>

#include "multipass/techniques.hpp"

namespace ffnoise {
namespace {

constexpr double least_reduction = 1.7;
constexpr double least_pixels_a_cell = 6;
constexpr int least_side = 64;

struct Smoothness {
  Basis value;
  double error;   ///< In levels rms at a step of one cell, if it went on growing as it starts.
  double budget;  ///< Sparse noise has more, since the filter also evens out its many roundings.
};

/// The other bases, and turbulence, have creases.
constexpr std::array<Smoothness, 4> smooth_bases{{{Basis::perlin, 110, 0.4},
                                                  {Basis::mnoise, 110, 0.4},
                                                  {Basis::simplex, 260, 0.4},
                                                  {Basis::sparse, 150, 0.8}}};

/// How many pixels one sample may stand for, along each side.
double reduction_for(const Draft& draft) {
  const Noise& noise = draft.material.noise;
  if (noise.sum != Sum::fbm || noise.fade == Fade::linear || noise.kernel == Kernel::image)
    return 1;
  const double cells =
      largest(to_glm(noise.frequency)) * noise.stretch * draft.subject.widest_pixel;
  double squares = 0;
  double finest = 0;
  for (const Octave& octave : draft.octaves.visible) {
    finest = cells * octave.scale;
    squares += std::pow(octave.weight * finest * finest, 2);
  }
  const double share = draft.material.pattern.kind == PatternKind::none
                           ? 1
                           : largest(draft.terms.displacement.reach());
  for (const Smoothness& basis : smooth_bases) {
    if (basis.value != noise.basis || !(squares > 0)) continue;
    return std::min({std::sqrt(basis.budget / (basis.error * share * std::sqrt(squares))),
                     1 / (least_pixels_a_cell * finest), 16.0});
  }
  return 1;
}

/// With a sample to spare on each side, for the filter. Nothing if the plane's horizon is near.
std::optional<ReducedDraw> small_view(const Surface& surface, double reduction) {
  const Rect& rect = surface.rect;
  const Rect& port = surface.view.viewport;
  const glm::ivec2 size =
      glm::ivec2(glm::ceil(glm::dvec2(rect.width, rect.height) / reduction)) + 2;
  const glm::dvec2 half = glm::dvec2(port.width, port.height) / 2.0;
  const glm::dvec2 reach = glm::dvec2(size) * reduction / 2.0 / half;
  const glm::dvec2 middle =
      (glm::dvec2(rect.x - port.x, rect.y - port.y) - reduction) / half - 1.0 + reach;
  ReducedDraw draw;
  // Depth is flattened, so that no part of the plane is clipped.
  draw.view = {surface.view.modelview,
               scaling({1.0 / reach, 0}) * translation({-middle, 0}) * surface.view.projection,
               {rect.x, rect.y, size.x, size.y}};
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

}  // namespace

bool add_reduced_noise(Draft& draft, const Mix& mix) {
  const Surface* surface = draft.subject.surface;
  if (!draft.may_hurry() || !draft.subject.flat() || surface->flat->empty() ||
      draft.slide != glm::dvec3(0) || draft.can.stencil_bits == 0 ||
      surface->coordinates.data != surface->positions.data ||
      std::min(surface->rect.width, surface->rect.height) < least_side) {
    return false;
  }
  const double reduction = reduction_for(draft);
  std::optional<ReducedDraw> draw =
      reduction >= least_reduction ? small_view(*surface, reduction) : std::nullopt;
  if (!draw) return false;
  const Rect& small = draw->view.viewport;
  glm::ivec3 texels(least_side, least_side, 1);
  while (texels.x < small.width) texels.x *= 2;
  while (texels.y < small.height) texels.y *= 2;
  if (std::max(texels.x, texels.y) > draft.can.max_texture_size) return false;

  const Surface plane = draw->surface();
  Subject subject = draft.subject;
  subject.bounds = plane.carved_bounds;
  subject.widest_pixel = 0;
  subject.surface = &plane;
  Draft inner(draft.material, draft.can, subject, draft.options);
  inner.reduced = true;
  add_noise(inner, mix);
  assign_stencil(inner.plan.passes, subject.flat());
  draw->passes = std::move(inner.plan.passes);
  draw->result = {
      "reduced noise",
      {gl::TEXTURE_2D, texels, mix.weights == mix.spread(0).weights ? gl::LUMINANCE8 : gl::RGB8},
      {},
      nullptr};
  draft.note("the object is flat and its noise smooth, so that is drawn " +
             number_text(reduction, 2) + " times smaller and magnified");
  for (const std::string& note : inner.plan.notes) draft.note(note);

  const glm::dvec3 half = glm::dvec3(small.width, small.height, 0) / (2.0 * glm::dvec3(texels));
  const Texturing magnified{draw->result, translation(half) * scaling(half) * draw->view.to_clip()};
  draft.add("draw the noise small, into a texture", *draw, blend::replace);
  draft.start("magnify it onto the object", SurfaceDraw{glm::dvec3(1), {magnified}});
  return true;
}

}  // namespace ffnoise
