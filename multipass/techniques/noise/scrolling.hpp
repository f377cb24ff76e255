#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Whether this noise can be put in a volume at all.
bool has_volumes(const Brief& brief);

/// Adds the visible octaves, mixed, from a volume for each channel. The pixels must hold the finer
/// octaves already, whose mean is `rest`.
void add_volume(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& octaves);

/// Of a plan that draws one channel of noise: its draw of a volume, if all that it does is to add
/// that to a constant. Otherwise null.
const SurfaceDraw* lone_volume_of(const Plan& noise);

}  // namespace ffnoise
