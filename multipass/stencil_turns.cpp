#include <utility>

#include "multipass/draft.hpp"

namespace ffnoise {

// See stencil/mark.hpp. This works back from the end, where the bit must be clear:
// a pass that may choose what it leaves, leaves what the next ones need.
void assign_stencil(std::vector<Pass>& passes, bool flat) {
  Mark needed = Mark::clear;
  for (std::size_t i = passes.size(); i-- > 0;) {
    if (passes[i].is<SaveRect, SlabDraw, ReducedDraw>() || passes[i].whole_rect) continue;
    if (const auto* copy = std::get_if<PixelCopy>(&passes[i].work); copy != nullptr && !copy->drawn)
      continue;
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

}  // namespace ffnoise
