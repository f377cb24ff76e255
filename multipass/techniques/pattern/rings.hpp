#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_rings(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
