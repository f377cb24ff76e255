#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_field(Draft& draft);

/// Replaces the object's pixels with C(f).
void add_color(Draft& draft);

}  // namespace ffnoise
