// plan -> cost
#pragma once

#include "multipass/geometry/sight.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Of its passes. They must have been through rewrite_for_driver and assign_storage.
Cost cost_of(const Plan& plan, const Surface& surface, const Sight& sight, bool has_stencil);

}  // namespace ffnoise
