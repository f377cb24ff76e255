// Simplex noise and sparse convolution noise, by the batch.
#pragma once

#include "noise/basis.hpp"

namespace ffnoise {

BatchFunction simplex_batches(const Realization& which, Instructions instructions);
BatchFunction sparse_batches(const Realization& which, Instructions instructions);

}  // namespace ffnoise
