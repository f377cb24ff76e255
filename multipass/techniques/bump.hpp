#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// How the factor on the light waits in textures.
enum class Relief {
  none,
  halved,     ///< In Slot::rise.
  two_signs,  ///< What it is above 1 in Slot::rise, and below in Slot::fall.
};

/// Before the field is drawn, and after the light.
Relief save_relief(Draft& draft);
void add_relief(Draft& draft, Relief relief);

}  // namespace ffnoise
