// The amortized baker against other libraries' Perlin noise, on one thread.
#pragma once

namespace ffnoise::bench {

void race_plane_bakers();
void race_volume_bakers();

}  // namespace ffnoise::bench
