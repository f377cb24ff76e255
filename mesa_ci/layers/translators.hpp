#pragma once

#include "mesa_ci/layers/faults.hpp"

namespace ffnoise::layers {

/// A part of make_faulty. It leaves the other parts' faults alone.
void add_translators_fault(Layer& layer, Fault fault);

}  // namespace ffnoise::layers
