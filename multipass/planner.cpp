#include "multipass/planner.hpp"

#include <utility>

#include "multipass/techniques.hpp"
#include "noise/validate.hpp"

namespace ffnoise {
namespace {

void require_framebuffer(Draft& draft) {
  const gl::Capabilities& can = draft.can;
  if (can.depth_bits == 0) throw Error("the framebuffer has no depth buffer; ask for one");
  if (can.stencil_bits == 0)
    draft.note("there is no stencil, so copies are drawn on the object's triangles");
  if (can.color_bits >= 8) return;
  const std::string bits =
      "the framebuffer has " + std::to_string(can.color_bits) + " bits a colour";
  if (can.color_bits < 5 || draft.material.noise.basis == Basis::sparse) {
    throw Error(bits + ", too few for this noise; ask for 8, or on RGB565 use basis simplex");
  }
  draft.note(bits + ", so the field has " + std::to_string(1 << can.color_bits) +
             " steps and will band");
}

/// Sets the stencil bit's turns (stencil/mark.hpp). It works back from the end, where the bit must
/// be clear: a pass that may choose what it leaves, leaves what the next ones need.
void assign_stencil(std::vector<Pass>& passes, bool flat) {
  Mark needed = Mark::clear;
  for (std::size_t i = passes.size(); i-- > 0;) {
    if (passes[i].is<SaveRect, SlabDraw>() || passes[i].whole_rect) continue;
    // These draw a pixel many times, so they leave the bit as they need it.
    const bool repeats = passes[i].is<SplatDraw, StepDraw>();
    const Mark kept = flat || passes[i].is<StepDraw>() ? Mark::set : Mark::clear;
    if (repeats && needed != kept) {
      Pass mark{needed == Mark::set ? "mark the object's pixels" : "clear the mark", SurfaceDraw{},
                blend::replace, channels::none, passes[i].term};
      mark.stencil = {StencilUse::writes, needed, needed};
      passes.insert(passes.begin() + static_cast<std::ptrdiff_t>(i) + 1, mark);
      needed = kept;
    }
    Pass& pass = passes[i];
    const auto* surface = std::get_if<SurfaceDraw>(&pass.work);
    if (surface != nullptr && surface->share == Share::alone) continue;
    if (repeats) {
      pass.stencil = {StencilUse::tests, needed, needed};
    } else if (pass.covers_rect()) {
      pass.stencil = {StencilUse::tests, Mark::set, std::exchange(needed, Mark::set)};
    } else if (pass.blend.replaces()) {
      pass.stencil = {StencilUse::writes, needed, needed};
    } else {
      pass.stencil = {StencilUse::tests, opposite(needed), needed};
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

  Draft draft(material, can, subject, options);
  require_framebuffer(draft);
  choose_color_stage(draft);
  save_backdrop(draft);
  save_relief(draft);
  add_colormap(draft, add_field(draft));
  add_lighting(draft);
  add_relief(draft);
  add_fog(draft);
  add_backdrop(draft);
  if (can.stencil_bits > 0) assign_stencil(draft.plan.passes, subject.flat());
  return std::move(draft.plan);
}

}  // namespace ffnoise
