#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_marble(Draft& draft);

}  // namespace ffnoise
