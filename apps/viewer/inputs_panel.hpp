// The column at the right of the viewer: what a pass reads.
#pragma once

#include "apps/pass_textures.hpp"

namespace ffnoise {

/// The pass's textures and colour tables.
std::vector<Swatch> swatches_of(const Pass& pass, Swatches& textures);
/// The colour maps of a material and of its layers, on a chequer where they have alpha.
std::vector<Swatch> colormaps_of(const Material& material);

/// From the top of `room` down, for as many as fit.
void show_inputs(const std::vector<Swatch>& swatches, const Rect& room);

}  // namespace ffnoise
