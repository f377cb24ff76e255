// Worley noise and cell noise, by the batch.
#pragma once

#include "noise/basis.hpp"

namespace ffnoise {

BatchFunction worley_batches(const Realization& which, Instructions instructions);

}  // namespace ffnoise
