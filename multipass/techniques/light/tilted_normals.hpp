#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/color/layers.hpp"

namespace ffnoise {

/// Whether the material asks for that, and it can be done. Warns if it cannot.
bool will_tilt_normals(const Brief& brief, const Draft& draft);

/// Lights the colours that the object's pixels hold, with normals that its bumps have tilted.
void add_tilted_lighting(const Brief& brief, const Draft& draft, const Covers& covers);

}  // namespace ffnoise
