#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_regular(const Brief& brief, const Draft& draft);
/// By how much that steepens a motif with no noise: to eight levels a pixel where the pattern is
/// largest, unless that would leave under a pixel of slope where it is smallest.
int gain_for(const Brief& brief);

/// For a PatternTerms::plain_motif, on a surface that a texture matrix can follow onto the screen.
Readout add_sampled_motif(const Brief& brief, const Draft& draft);

/// Lets a motif give way to its mipmaps. `sampled` is as for far_side.
void add_far_motif(const Brief& brief, const Draft& draft, bool sampled);

/// After the step: gives each brick, tile or the like its own level.
void add_variation(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
