#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

void add_worley_octave(Draft& draft, const Octave& octave, const Realization& which);

}  // namespace ffnoise
