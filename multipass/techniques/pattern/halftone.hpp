#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_halftone(Draft& draft);

}  // namespace ffnoise
