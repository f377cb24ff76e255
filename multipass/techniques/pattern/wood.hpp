#pragma once

#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_wood(Draft& draft);

}  // namespace ffnoise
