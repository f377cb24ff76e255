// Peers in GLSL. Each is a fragment shader alone, so GL lights its vertices as it does the
// library's.
#pragma once

#include "mesa_ci/bench/track.hpp"

namespace ffnoise::bench {

/// The first object's kind of noise, pattern, colours and bump. The hashes are the shader's own, so
/// the picture is of the same kind and not the same. `glsl_noise` is the folder of that package.
Contestant noise_shader(const Track& track, const Scene& scene, const std::string& glsl_noise);

/// Sparse convolution that gathers from the eight nearest cells, after a depth pass.
Contestant gather_shader(const Track& track, const Scene& scene);

}  // namespace ffnoise::bench
