#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Before the field is drawn, and after the light.
void save_relief(Draft& draft);
void add_relief(Draft& draft);

}  // namespace ffnoise
