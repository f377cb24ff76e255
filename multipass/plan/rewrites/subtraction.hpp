// Subtraction with no blend equation. Sums stop at 1, so  1 - ((1 - x) + y)  is x - y, down to 0.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

void subtract_by_inverting(Plan& plan, const gl::Features& features);

}  // namespace ffnoise
