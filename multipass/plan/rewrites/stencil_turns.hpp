// The stencil bit's turns; stencil/mark.hpp says what they are for. They are worked out back from
// the end, where the bit must be clear: a pass that may choose what it leaves, leaves what the next
// needs.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Sets the stencil bit's turns, and adds passes that mark the object where a turn needs it.
void assign_stencil(std::vector<Pass>& passes, bool flat);

}  // namespace ffnoise
