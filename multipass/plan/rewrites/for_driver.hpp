// The techniques write passes for a driver with no faults. This makes them fit the one at hand.
#pragma once

#include "multipass/plan/plan.hpp"
#include "multipass/plan/subject.hpp"

namespace ffnoise {

/// Throws Error if there is a pass that this driver cannot be made to draw rightly.
void rewrite_for_driver(Plan& plan, const gl::Capabilities& can, const Box& bounds);

}  // namespace ffnoise
