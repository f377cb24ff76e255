#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Replaces the object's pixels with v = (1 - A) ramp(q) + T2 t, as RGB. Needs a colour matrix.
void add_perturbed_position(const Brief& brief, const Draft& draft);
/// The same for one component of v, as grey.
void add_perturbed_component(const Brief& brief, const Draft& draft, int axis);
/// The same with any ramp, as a grey texture.
void add_perturbed_ramp(const Brief& brief, const Draft& draft, int axis, const std::string& name,
                        const Texturing& ramp);

}  // namespace ffnoise
