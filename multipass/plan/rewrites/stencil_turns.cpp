#include "multipass/plan/rewrites/stencil_turns.hpp"

#include <utility>

namespace ffnoise {
namespace {

Share share_of(const Pass& pass) {
  const auto* draw = pass.as<SurfaceDraw>();
  return draw != nullptr ? draw->share : Share::all;
}

bool ignores_stencil(const Pass& pass) {
  const auto* copy = pass.as<PixelCopy>();
  return pass.is<SaveRect, SlabDraw, ReducedDraw>() || pass.whole_rect ||
         share_of(pass) == Share::alone || (copy != nullptr && !copy->drawn);
}

/// For a pass that draws each pixel once. `needed` goes from what comes after it to what it needs.
StencilStep turn_of(const Pass& pass, Mark& needed) {
  if (pass.covers_rect()) return {StencilUse::tests, Mark::set, std::exchange(needed, Mark::set)};
  if (pass.blend.replaces()) return {StencilUse::writes, needed, needed};
  const StencilStep step{StencilUse::tests, opposite(needed), needed};
  if (share_of(pass) != Share::remainder) needed = opposite(needed);
  return step;
}

Pass marking(Mark mark, std::string_view term) {
  Pass pass{mark == Mark::set ? "mark the object's pixels" : "clear the mark", SurfaceDraw{},
            blend::replace, channels::none, term};
  pass.stencil = {StencilUse::writes, mark, mark};
  return pass;
}

}  // namespace

void assign_stencil(std::vector<Pass>& passes, bool flat) {
  Mark needed = Mark::clear;
  for (std::size_t i = passes.size(); i-- > 0;) {
    Pass& pass = passes[i];
    if (auto* reduced = pass.as<ReducedDraw>()) assign_stencil(reduced->passes, true);
    if (ignores_stencil(pass)) continue;
    if (!pass.is<SplatDraw, StepDraw, WedgeDraw, BandDraw, CellDraw>()) {
      pass.stencil = turn_of(pass, needed);
      continue;
    }
    // These draw a pixel many times, so they leave the bit as they need it.
    const Mark kept = flat || !pass.is<SplatDraw>() ? Mark::set : Mark::clear;
    pass.stencil = {StencilUse::tests, kept, kept};
    if (needed != kept)
      passes.insert(passes.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                    marking(needed, pass.term));
    needed = kept;
  }
}

}  // namespace ffnoise
