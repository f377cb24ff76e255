// The CPU's evaluator, on one thread.
#pragma once

namespace ffnoise::bench {

/// Sampler::fields against stb_perlin, and its gradients against its fields.
void table_of_points();
/// The colours of one small tile, for each preset.
void table_of_tiles();
/// What a warp adds to such a tile, when it has the same keys as the noise.
void table_of_warps();

}  // namespace ffnoise::bench
