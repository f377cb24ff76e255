#pragma once

#include "multipass/techniques/readout.hpp"

namespace ffnoise {

Readout add_rings(Draft& draft);

}  // namespace ffnoise
