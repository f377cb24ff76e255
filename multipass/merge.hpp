// Folds passes that add textures into one pass with a texture unit for each.
//
// A run of them leaves  c + sum of k_i texture_i.  A combiner cannot multiply and add at once, but
// it can interpolate, and since that sum never passes 1 it is a chain of interpolations: unit i
// moves the result so far towards its texture by  k_i / (1 - the later k). The result is rounded
// once, where the passes rounded each time.
#pragma once

#include "multipass/plan.hpp"

namespace ffnoise {

/// Before the stencil steps are set. Says whether anything was merged.
bool merge_passes(std::vector<Pass>& passes, std::size_t texture_units);

}  // namespace ffnoise
