// How far a plan's texture coordinates go, once the texture matrices have acted.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Throws Error if that is beyond the driver's. Repeating textures first lose whole periods.
void keep_coordinates_in_reach(Plan& plan, const gl::Quirks& quirks, const Box& bounds);

}  // namespace ffnoise
