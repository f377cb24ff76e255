#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Replaces the object's pixels with one channel of one octave, s, as grey.
using OctaveTechnique = void (*)(Draft&, const Octave&, const Realization&);

/// s becomes |2 s - 1|.
void take_absolute_value(Draft& draft);

/// add_noise for any basis.
void add_by_octaves(Draft& draft, const Mix& mix, OctaveTechnique add_octave);

}  // namespace ffnoise
