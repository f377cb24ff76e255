#pragma once

#include "multipass/plan/draft.hpp"
#include "multipass/techniques/pattern/readout.hpp"

namespace ffnoise {

Readout add_picture(Draft& draft);

}  // namespace ffnoise
