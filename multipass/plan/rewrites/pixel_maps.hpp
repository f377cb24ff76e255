// A plan looks grey pixels up in pixel maps, each channel in its own. But alpha does not hold the
// grey, and blue's map may be broken. Those two are looked up in red instead, and moved to their
// places: an intensity texture takes red alone, and gives it back in any channel.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Throws Error if the driver cannot do that.
void look_up_by_way_of_red(Plan& plan, const gl::Capabilities& can);

}  // namespace ffnoise
