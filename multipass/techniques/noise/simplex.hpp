#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

void add_simplex_octave(const Brief& brief, const Draft& draft, const Octave& octave,
                        const Realization& which);

}  // namespace ffnoise
