#pragma once

#include "multipass/techniques/readout.hpp"

namespace ffnoise {

Readout add_marble(Draft& draft);

}  // namespace ffnoise
