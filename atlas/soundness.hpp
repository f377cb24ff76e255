// What a draw takes for granted in an atlas. One that comes from a file or a program is held to it.
#pragma once

#include "ffnoise/baked_mesh.hpp"

namespace ffnoise {

/// Throws InputError, which names the member at fault.
void require_sound(const Atlas& atlas);

}  // namespace ffnoise
