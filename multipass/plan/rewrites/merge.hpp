// Folds passes that add textures into one pass with a texture unit for each.
//
// A run of them leaves  c + sum of k_i texture_i.  A combiner cannot multiply and add at once, but
// it can interpolate, and while c and the k add up to at most 1 that sum is a chain of
// interpolations: unit i moves the result so far towards its texture by  k_i / (1 - the later k).
// The result is rounded once, where the passes rounded each time.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// It comes before the stencil steps are set.
void merge_where_possible(Plan& plan, const gl::Features& features);

}  // namespace ffnoise
