#include "multipass/planner.hpp"

#include "multipass/techniques.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

void require_framebuffer(const gl::Capabilities& can) {
  if (can.color_bits >= 8 && can.depth_bits > 0 && can.stencil_bits > 0) return;
  throw Error("the framebuffer has " + std::to_string(can.color_bits) + " bits a colour, " +
              std::to_string(can.depth_bits) + " of depth and " + std::to_string(can.stencil_bits) +
              " of stencil; ask for one with 8 bits a colour, depth and stencil");
}

/// Sets the stencil bit's turns (stencil/mark.hpp). It works back from the end, where the bit must
/// be clear: a pass that may choose what it leaves, leaves what the next ones need.
void assign_stencil(std::vector<Pass>& passes) {
  Mark needed = Mark::clear;
  for (auto pass = passes.rbegin(); pass != passes.rend(); ++pass) {
    if (std::holds_alternative<SaveRect>(pass->work)) continue;
    const auto* surface = std::get_if<SurfaceDraw>(&pass->work);
    pass->stencil.leaves = needed;
    if (!pass->draws_triangles()) {
      pass->stencil.tests = true;
      pass->stencil.finds = needed = Mark::set;
    } else if (!pass->blend.replaces()) {
      pass->stencil.tests = true;
      pass->stencil.finds = opposite(needed);
      if (surface == nullptr || surface->share != Share::remainder) needed = opposite(needed);
    }
  }
}

}  // namespace

void require_profile(const gl::Capabilities& can) {
  if (can.profile != Profile::imaging || can.imaging == gl::Support::works) return;
  throw Error("profile imaging needs ARB_imaging, which is " + name_of(gl::supports, can.imaging) +
              "; profile gl12 draws the same picture without it");
}

Plan make_plan(const Material& material, const gl::Capabilities& can, const Subject& subject,
               const PlanOptions& options) {
  validate(material);
  require_profile(can);
  require_framebuffer(can);

  Draft draft(material, can, subject, options);
  choose_color_stage(draft);
  save_backdrop(draft);
  add_colormap(draft, add_field(draft));
  add_lighting(draft);
  add_backdrop(draft);
  assign_stencil(draft.plan.passes);
  return std::move(draft.plan);
}

}  // namespace ffnoise
