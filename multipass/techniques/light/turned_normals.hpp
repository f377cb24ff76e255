#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/color/layers.hpp"

namespace ffnoise {

/// Whether the material asks for that, and it can be done. Warns if it cannot.
bool will_turn_normals(const Brief& brief, const Draft& draft);

/// Lights the colours that the object's pixels hold, with normals that its bumps have turned.
void add_turned_lighting(const Brief& brief, const Draft& draft, const Covers& covers);

}  // namespace ffnoise
