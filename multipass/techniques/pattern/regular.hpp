#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_regular(Draft& draft);
/// By how much that steepens a motif with no noise: to eight levels a pixel where the pattern is
/// largest, unless that would leave under a pixel of slope where it is smallest.
int gain_for(const Draft& draft);

/// A motif that no noise perturbs needs no field: see PatternTerms::plain_motif. That is the better
/// way on a flat object, and on few triangles whose field would blur it.
bool should_sample_motif(const Draft& draft);
Readout add_sampled_motif(Draft& draft);

/// Lets a motif give way to its mipmaps. `sampled` is as for far_side.
void add_far_motif(Draft& draft, bool sampled);

/// After the step: gives each brick, tile or the like its own level.
void add_variation(Draft& draft);

}  // namespace ffnoise
