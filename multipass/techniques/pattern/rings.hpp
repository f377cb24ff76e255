#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_rings(Draft& draft);

}  // namespace ffnoise
