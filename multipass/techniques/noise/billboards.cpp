// Solid sparse convolution on a mesh of many triangles, at one rectangle of the screen a source:
//
//   each source adds  height (1 - |q|^2)^3,   with q from the source to the pixel's point, in radii
//
// Paper: Frisvad and Wyvill, "Fast High-Quality Noise", section 6. Their shader reads each pixel's
// position from a texture. Here the texture holds the depth alone, and combiners do the arithmetic.
// GL: seven texture units whose combiners are in floating point, and a stencil.
// Precision: the roundings of splats, and under half a level rms each for the steps of the depth
// and for taking a billboard's rays to be parallel.
#include "multipass/techniques/noise/billboards.hpp"

#include "multipass/plan/depth_kernel.hpp"
#include "multipass/techniques/noise/splats.hpp"

namespace ffnoise {
namespace {

constexpr int most_depth_steps = 16384;
/// In the radius of a kernel.
constexpr double least_depth_steps = 48;
static_assert(most_depth_steps / least_depth_steps <= steepest_depth_kernel);
/// In a kernel's reach. Nearer than this, a source beside the object could be behind the eye.
constexpr double least_distance = 3;
/// Between two frequencies. Flatter kernels are drawn in so many pieces that splats are the faster.
constexpr double most_ratio = 8;

/// About how many cells of the lattice the object's rectangle shows, counted at its far side.
double cells_in_view(const Surface& surface, const Rays& rays) {
  const glm::dmat3 steps = rays.steps({0, 0}, 1);
  return (glm::length(steps[0]) * surface.rect.width + 1) *
         (glm::length(steps[1]) * surface.rect.height + 1);
}

/// The most cells that a ray crosses from depth 0 to 1. That is at a corner of the rectangle.
double cells_along_a_ray(const Rays& rays) {
  double most = 0;
  for (const int x : {0, rays.view.area.width}) {
    for (const int y : {0, rays.view.area.height})
      most = std::max(glm::length(rays.steps({x, y}, 0)[2]), most);
  }
  return most;
}

}  // namespace

bool prepare_billboards(Draft& draft, const Octave& octave, const Scatter& scatter,
                        double stretch) {
  const Subject& subject = draft.subject;
  const Vec3& frequency = draft.material.noise.frequency;
  const auto [lowest, highest] = std::minmax({frequency[0], frequency[1], frequency[2]});
  if (!draft.allows_fast_paths() || !works(draft.can.fine_combiners) ||
      draft.can.stencil_bits == 0 || !draft.is_in_material_space() || subject.flat() ||
      !subject.hiding || draft.can.max_texture_size < depth_kernel_texels ||
      highest > most_ratio * lowest) {
    return false;
  }
  const Surface& surface = *subject.surface;
  const DepthView view(surface);
  const int steps = std::min(most_depth_steps, draft.can.max_texture_size);
  const Rays rays(view, octave.to_lattice);
  const double depth_reach = scatter.reach * rays.depth_per_cell();
  const double slope = cells_along_a_ray(rays) * stretch / scatter.reach;
  const double cells = cells_in_view(surface, rays);
  // Splats are the faster where a triangle is larger than a cell. A frequency of 0, or a flattening
  // matrix, gives NaN, and so fails too.
  if (!(slope <= steps / least_depth_steps &&
        view.nearest_w >= least_distance * depth_reach * view.w_range && view.nearest_w > 0 &&
        cells <= static_cast<double>(surface.corner_count) / 3)) {
    return false;
  }
  count_sources(draft, cells * scatter.per_cell);
  draft.note(
      "sources: rectangles of the screen that read the depth, since the triangles are small");
  if (draft.plan.has<BillboardDraw>()) return true;
  glm::dmat4 rows(0);
  rows[0] = view.to_depth;
  rows[3].w = 1;
  draft.start(
      "draw the depth as a colour",
      SurfaceDraw{glm::dvec3(1), {{depth_code(draft.line_target(), steps), glm::transpose(rows)}}});
  draft.save("keep the depth", Slot::depth);
  return true;
}

}  // namespace ffnoise
