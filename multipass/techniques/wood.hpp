#pragma once

#include "multipass/techniques/readout.hpp"

namespace ffnoise {

Readout add_wood(Draft& draft);

}  // namespace ffnoise
