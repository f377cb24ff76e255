#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Replaces the object's pixels with v = (1 - A) ramp(q) + T2 t, as RGB. Needs a colour matrix.
void add_perturbed_position(Draft& draft);
/// The same for one component of v, as grey.
void add_perturbed_component(Draft& draft, int axis);

}  // namespace ffnoise
