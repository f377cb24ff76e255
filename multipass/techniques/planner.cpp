#include "multipass/techniques/planner.hpp"

#include <utility>

#include "materials/layers.hpp"
#include "materials/validate.hpp"
#include "multipass/plan/pricing.hpp"
#include "multipass/plan/rewrites/for_driver.hpp"
#include "multipass/plan/rewrites/stencil_turns.hpp"
#include "multipass/plan/rewrites/storage.hpp"
#include "multipass/techniques/beyond_gl.hpp"
#include "multipass/techniques/chooser.hpp"
#include "multipass/techniques/color/color_stage.hpp"
#include "multipass/techniques/color/fade.hpp"
#include "multipass/techniques/light/bump.hpp"
#include "multipass/techniques/light/layered_bump.hpp"
#include "multipass/techniques/light/lighting.hpp"
#include "multipass/techniques/light/terms.hpp"
#include "multipass/techniques/light/tilted_normals.hpp"
#include "multipass/techniques/pattern/pattern.hpp"

namespace ffnoise {
namespace {

void require_framebuffer(const Brief& brief, const Draft& draft) {
  const gl::Capabilities& can = brief.driver;
  if (can.bits.depth == 0 && !brief.subject.alone)
    throw Error("the framebuffer has no depth buffer; ask for one");
  if (!can.quirks.depth_slack && !brief.subject.alone) {
    throw Error(
        "this driver does not give a triangle the same depth twice, even with a polygon offset; "
        "bake the mesh, which is then one draw");
  }
  if (can.quirks.depth_slack > 0 && !brief.subject.alone)
    draft.note("later passes are pulled towards the eye, since the driver's depth varies");
  if (can.bits.stencil == 0 && !brief.subject.alone)
    draft.note("there is no stencil, so copies are drawn on the object's triangles");
  if (can.bits.color >= 8) return;
  const std::string bits =
      "the framebuffer has " + std::to_string(can.bits.color) + " bits a colour";
  const auto is_sparse = [](const Material& one) { return one.noise.basis == Basis::sparse; };
  if (can.bits.color < 5 || any_material(brief.material, is_sparse)) {
    throw Error(bits + ", too few for this noise; ask for 8, or on RGB565 use basis simplex");
  }
  draft.plan.warn(bits + ", so the field has " + std::to_string(1 << can.bits.color) +
                  " steps and will band");
}

void check_textures(const Brief& brief, const Draft& draft) {
  if (brief.driver.quirks.mipmaps == gl::Support::broken)
    draft.plan.warn(
        "the driver does not keep the mipmaps that it is given, so fine detail will not fade");
  const std::string warning = texel_warning(brief.features);
  if (!warning.empty()) draft.plan.warn(warning);
}

void warn_of_the_forecast(const Brief& brief, const Draft& draft) {
  // Several samples average a pixel's error, but for that of coarse noise.
  const double weight = (brief.subject.lit ? lit_share_of_an_error : 1) / brief.options.samples;
  Plan& plan = draft.plan;
  plan.forecast.coarse_noise *= brief.share_of_the_viewport() * brief.options.samples;
  plan.forecast = Forecast().plus(plan.forecast, weight);
  if (const auto shortfall = plan.forecast.shortfall())
    plan.warn(shortfall->cause + "; " + shortfall->remedy);
}

/// With no stencil, each pixel of the triangles looks itself up in a snapshot.
void require_lookups(const Brief& brief, const Draft& draft) {
  if (brief.bits.stencil > 0 || brief.subject.alone || brief.can_project() ||
      !draft.plan.has<DrawSaved, StepDraw, BandDraw, PixelCopy>())
    return;
  throw Error("this driver's textures have no perspective, so it needs a stencil; ask for one");
}

/// Finding hidden triangles always takes less time than drawing them again for each source.
void choose_triangles(const Brief& brief, const Draft& draft) {
  const Subject& subject = brief.subject;
  if (subject.surface == nullptr || subject.flat() || !subject.hiding) return;
  if (!draft.plan.scatters()) {
    const auto leaving_out = [&](std::optional<Faces> hidden_by) {
      return [&draft, hidden_by](const Draft& trial) {
        trial.plan.passes = draft.plan.passes;
        trial.plan.snapshots = draft.plan.snapshots;
        trial.plan.leaves_hidden_out = hidden_by;
      };
    };
    if (choose(brief, draft, "triangles",
               {{"all", leaving_out({}), Style::papers},
                {"the unhidden ones", leaving_out(subject.hiding)}}) == 0)
      return;
  }
  draft.plan.leaves_hidden_out = subject.hiding;
  draft.note("triangles that the object itself hides are found by the CPU, and left out");
}

void spread_over_the_rectangle(Plan& plan) {
  plan.tests_depth = false;
  for (Pass& pass : plan.passes) pass.whole_rect = pass.covers_rect();
}

void add_lone_surface(const Brief& brief, const Draft& draft) {
  std::optional<Relief> relief;
  if (has_relief(brief)) relief = save_relief(brief, draft);
  const std::optional<Transfer> transfer = add_all_but_the_colormap(brief, draft);
  if (!transfer || !add_lit_colors(brief, draft, *transfer)) {
    add_colormap(brief, draft, transfer);
    add_far_color(brief, draft);
    add_lighting(brief, draft);
  }
  if (relief) add_relief(brief, draft, *relief);
}

bool needs_terms(const Brief& brief) {
  return brief.subject.lit && is_lit_in_terms(brief.material);
}

/// The colours come first here, since each layer's bump and lighting follow its alpha.
void add_layered_surface(const Brief& brief, const Draft& draft) {
  const Covers covers = add_layered_color(brief, draft);
  if (!has_relief(brief) && !needs_terms(brief)) return add_lighting(brief, draft);
  const Saved colors = draft.save("save the colours", keeps::rgba);
  std::optional<Relief> relief;
  if (has_relief(brief)) {
    add_layered_slope(brief, draft, covers, brief.subject.to_light);
    relief = {draft.save("keep the slope")};
  }
  if (needs_terms(brief)) {
    add_light_terms(brief, draft, covers, colors,
                    [&](const LightTerm& term) { return plain_light(brief, term); });
  } else {
    add_saved_colors_lit(brief, draft, colors);
  }
  if (relief) add_relief(brief, draft, *relief);
}

void add_surface(const Brief& brief, const Draft& draft) {
  std::optional<Saved> backdrop;
  if (brief.see_through())
    backdrop = draft.on(term::backdrop).save("keep what is behind the object", keeps::rgba);
  if (will_tilt_normals(brief, draft)) {
    add_tilted_lighting(brief, draft, add_layered_color(brief, draft));
  } else if (brief.material.layers.empty() && !needs_terms(brief)) {
    add_lone_surface(brief, draft);
  } else {
    add_layered_surface(brief, draft);
  }
  add_fog(brief, draft);
  if (backdrop) add_backdrop(draft, *backdrop);
}

Plan plan_for(Brief brief) {
  const Subject& subject = brief.subject;
  Plan plan;
  const Draft draft(plan, term::color);
  require_framebuffer(brief, draft);
  brief.color_stage = choose_color_stage(brief, draft);
  if (brief.features.imaging_is_shimmed && brief.color_stage == TransferPath::native)
    draft.note(
        "the driver has no ARB_imaging, so ffnoise's shim supplies it: for each glCopyPixels the "
        "CPU reads the pixels back, and works the matrix and the tables out");
  check_textures(brief, draft);

  add_surface(brief, draft);
  warn_of_the_forecast(brief, draft);
  require_lookups(brief, draft);
  choose_triangles(brief, draft);
  rewrite_for_driver(plan, brief.driver, brief.bounds);
  if (subject.alone) spread_over_the_rectangle(plan);
  if (brief.bits.stencil > 0) assign_stencil(plan.passes, subject.flat());
  assign_storage(plan);
  if (brief.options.priced && subject.surface != nullptr)
    plan.cost = cost_of(plan, *subject.surface, *brief.sight, brief.bits.stencil > 0);
  return plan;
}

}  // namespace

void require_profile(const gl::Capabilities& can) {
  if (!gl::is_for_imaging(can.features.profile) || works(can.features.imaging) ||
      can.features.imaging == gl::Support::untested)
    return;
  throw Error("profile " + name_of(gl::profiles, can.features.profile) +
              " needs ARB_imaging, which is " + name_of(gl::supports, can.features.imaging) +
              (can.features.imaging == gl::Support::absent
                   ? "; profile paper supplies it, and profile gl12"
                   : "; profile gl12") +
              " draws the same picture without it");
}

Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options) {
  PlannerMemory memory;
  return make_plan(material, can, subject, options, memory);
}

Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options, PlannerMemory& memory) {
  validate(material);
  require_profile(can);
  if (const std::string reason = why_not_live(material); !reason.empty())
    throw Error(reason + "; draw the mesh from the surface cache (Renderer::cache), or bake it");
  if (subject.surface != nullptr) require_arrays(material, subject.surface->triangles);
  Brief brief(material, can, subject, options, memory.statistics);
  brief.material_count = 1 + static_cast<double>(layer_count(material));
  brief.noise_count = brief.material_count;
  for_each_material(material, [&](const Material& one) {
    brief.noise_count += subject.lit && one.bump.strength > 0 ? 2 : 0;
  });
  if (subject.surface == nullptr) return plan_for(brief);
  brief.sight = std::make_shared<Sight>(*subject.surface, subject.hiding);
  brief.outlook = &memory.choices.outlook_for(material, can, subject, options, *brief.sight);
  if (!brief.outlook->choices.empty()) {
    try {
      return plan_for(brief);
    } catch (const Error&) {
      // A way that was chosen for an earlier view may not serve for this one.
      *brief.outlook = Outlook(subject);
    }
  }
  return plan_for(brief);
}

}  // namespace ffnoise
