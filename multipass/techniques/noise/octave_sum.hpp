#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Replaces the object's pixels with one channel of one octave, s, as grey.
using OctaveTechnique = void (*)(const Brief&, const Draft&, const Octave&, const Realization&);

/// What the chooser calls the drawing of these octaves.
std::string job_of(const std::vector<Octave>& octaves, const Mix& mix);

/// s becomes |2 s - 1|.
void take_absolute_value(const Draft& draft);

/// add_noise for any basis. There must be a visible octave, and a channel with a weight.
void add_by_octaves(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves,
                    OctaveTechnique add_octave);

}  // namespace ffnoise
