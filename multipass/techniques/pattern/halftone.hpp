#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_halftone(Draft& draft);
/// Whether that will use the sampled step of step.hpp.
bool samples_a_print(const Draft& draft);

}  // namespace ffnoise
