#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// For a basis that has a lattice.
void add_sliced_octave(Draft& draft, const Octave& octave, const Realization& which);
void add_mnoise_octave(Draft& draft, const Octave& octave, const Realization& which);

}  // namespace ffnoise
