#include "multipass/techniques/planner.hpp"

#include <utility>

#include "materials/validate.hpp"
#include "multipass/plan/rewrites/merge.hpp"
#include "multipass/plan/rewrites/reach.hpp"
#include "multipass/plan/rewrites/split_texels.hpp"
#include "multipass/plan/rewrites/stencil_turns.hpp"
#include "multipass/plan/rewrites/storage.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/light/bump.hpp"
#include "multipass/techniques/light/layered_bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/light/turned_normals.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

/// Of the rectangle. Past these, on llvmpipe, finding hidden triangles costs about what it saves.
constexpr std::size_t most_pixels_a_triangle = 100;
constexpr std::size_t most_pixels_if_culled = 10;

void require_framebuffer(Draft& draft) {
  const gl::Capabilities& can = draft.can;
  if (can.bits.depth == 0 && !draft.subject.alone)
    throw Error("the framebuffer has no depth buffer; ask for one");
  if (!can.quirks.depth_slack && !draft.subject.alone) {
    throw Error(
        "this driver does not give a triangle the same depth twice, even with a polygon offset; "
        "bake the mesh, which is then one draw");
  }
  if (can.quirks.depth_slack > 0 && !draft.subject.alone)
    draft.note("later passes are pulled towards the eye, since the driver's depth varies");
  if (can.bits.stencil == 0 && !draft.subject.alone)
    draft.note("there is no stencil, so copies are drawn on the object's triangles");
  if (can.bits.color >= 8) return;
  const std::string bits =
      "the framebuffer has " + std::to_string(can.bits.color) + " bits a colour";
  const auto is_sparse = [](const Material& one) { return one.noise.basis == Basis::sparse; };
  if (can.bits.color < 5 || any_material(draft.material, is_sparse)) {
    throw Error(bits + ", too few for this noise; ask for 8, or on RGB565 use basis simplex");
  }
  draft.plan.warn(bits + ", so the field has " + std::to_string(1 << can.bits.color) +
                  " steps and will band");
}

void check_textures(Draft& draft) {
  if (draft.can.quirks.mipmaps == gl::Support::broken)
    draft.plan.warn(
        "the driver does not keep the mipmaps that it is given, so fine detail will not fade");
  const std::string warning = texel_warning(draft.can.features);
  if (!warning.empty()) draft.plan.warn(warning);
}

void warn_of_the_forecast(Draft& draft) {
  // Light leaves about three quarters of a colour, and of its error. Samples average that further.
  const double weight = (draft.subject.lit ? 0.6 : 1) / draft.options.samples;
  Plan& plan = draft.plan;
  plan.forecast = Forecast().plus(plan.forecast, weight);
  if (const auto shortfall = plan.forecast.shortfall())
    plan.warn(shortfall->cause + "; " + shortfall->remedy);
}

/// With no stencil, each pixel of the triangles looks itself up in a snapshot.
void require_lookups(const Draft& draft) {
  if (draft.can.bits.stencil > 0 || draft.subject.alone || draft.can_project() ||
      !draft.plan.has<DrawSaved, StepDraw, BandDraw, PixelCopy>())
    return;
  throw Error("this driver's textures have no perspective, so it needs a stencil; ask for one");
}

/// Finding hidden triangles takes less time than drawing them again for each source; and less than
/// a software driver takes to draw them once, if they are small.
void choose_triangles(Draft& draft) {
  const Surface* surface = draft.subject.surface;
  if (surface == nullptr || surface->flat || !draft.subject.hiding) return;
  const std::size_t most_pixels =
      draft.subject.hiding == Faces::all ? most_pixels_a_triangle : most_pixels_if_culled;
  const bool small = surface->rect.area() <= most_pixels * (surface->corner_count / 3);
  if (!draft.plan.has<SplatDraw, CellDraw>() &&
      !(draft.allows_fast_paths() && draft.can.features.software && small))
    return;
  draft.plan.leaves_hidden_out = draft.subject.hiding;
  draft.note("triangles that the object itself hides are found by the CPU, and left out");
}

void spread_over_the_rectangle(Plan& plan) {
  plan.tests_depth = false;
  for (Pass& pass : plan.passes) pass.whole_rect = pass.covers_rect();
}

void add_lone_surface(Draft& draft) {
  std::optional<Relief> relief;
  if (has_relief(draft)) relief = save_relief(draft);
  add_color(draft);
  if (!add_lit_colors(draft)) {
    add_far_color(draft);
    add_lighting(draft);
  }
  if (relief) add_relief(draft, *relief);
}

/// The colours come first here, since each layer's bump follows its alpha.
void add_layered_surface(Draft& draft) {
  const Covers covers = add_layered_color(draft);
  if (!has_relief(draft)) return add_lighting(draft);
  const Saved colors = draft.save("set the colours aside", keeps::rgba);
  add_layered_slope(draft, covers, draft.subject.to_light);
  const Relief relief{draft.save("keep the slope")};
  add_saved_colors_lit(draft, colors);
  add_relief(draft, relief);
}

}  // namespace

void require_profile(const gl::Capabilities& can) {
  if (can.features.profile != Profile::imaging || works(can.features.imaging) ||
      can.features.imaging == gl::Support::untested)
    return;
  throw Error("profile imaging needs ARB_imaging, which is " +
              name_of(gl::supports, can.features.imaging) +
              "; profile gl12 draws the same picture without it");
}

Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options) {
  Statistics statistics;
  return make_plan(material, can, subject, options, statistics);
}

Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options, Statistics& statistics) {
  validate(material);
  require_profile(can);

  if (subject.surface != nullptr) require_uvs(material, subject.surface->triangles);
  Draft draft(material, can, subject, options, statistics);
  require_framebuffer(draft);
  choose_color_stage(draft);
  check_textures(draft);
  draft.term = "backdrop";
  std::optional<Saved> backdrop;
  if (draft.see_through()) backdrop = draft.save("keep what is behind the object", keeps::rgba);
  if (will_turn_normals(draft)) {
    add_turned_lighting(draft, add_layered_color(draft));
  } else if (material.layers.empty()) {
    add_lone_surface(draft);
  } else {
    add_layered_surface(draft);
  }
  add_fog(draft);
  if (backdrop) add_backdrop(draft, *backdrop);
  warn_of_the_forecast(draft);
  require_lookups(draft);
  keep_coordinates_in_reach(draft);
  split_poor_texels(draft);
  merge_where_possible(draft);
  choose_triangles(draft);
  if (subject.alone) spread_over_the_rectangle(draft.plan);
  if (can.bits.stencil > 0) assign_stencil(draft.plan.passes, subject.flat());
  assign_storage(draft.plan);
  return std::move(draft.plan);
}

}  // namespace ffnoise
