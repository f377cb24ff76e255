// Peers that use no shader.
#pragma once

#include "mesa_ci/bench/track.hpp"

namespace ffnoise::bench {

/// Frisvad and Wyvill's two draws of full-size sprites, with the sources made beforehand.
Contestant plain_sprites(const Track& track, const Scene& scene);

enum class Plain { color, texture };
Contestant plain_draw(const Track& track, const Scene& scene, Plain kind);

/// What a program does today with a painted model: one lit draw with highlights, through a
/// mipmapped texture of 1024 x 1024. The texture is projected along z.
Contestant lit_textured_draw(const Track& track, const Scene& scene);

}  // namespace ffnoise::bench
