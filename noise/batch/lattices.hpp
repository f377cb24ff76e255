// Value noise, Perlin noise and mNoise, by the batch.
#pragma once

#include "noise/basis.hpp"

namespace ffnoise {

BatchFunction value_batches(const Realization& which, Instructions instructions);
BatchFunction perlin_batches(const Realization& which, Instructions instructions);
BatchFunction mnoise_batches(const Realization& which, Instructions instructions);

}  // namespace ffnoise
