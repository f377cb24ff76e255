#pragma once

#include "multipass/techniques/readout.hpp"

namespace ffnoise {

Readout add_halftone(Draft& draft);

}  // namespace ffnoise
