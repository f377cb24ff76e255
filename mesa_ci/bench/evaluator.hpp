// The CPU's evaluator, on one thread.
#pragma once

namespace ffnoise::bench {

/// Sampler::fields against stb_perlin, and its gradients against its fields.
void table_of_points();
/// The colours of one small tile, for each preset.
void table_of_tiles();

}  // namespace ffnoise::bench
