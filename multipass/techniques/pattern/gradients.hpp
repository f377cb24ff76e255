#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

/// For a slope too.
Readout add_gradient(const Brief& brief, const Draft& draft);
Readout add_radial(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
