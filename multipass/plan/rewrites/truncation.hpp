// A driver that truncates loses half a level, on average, at each product and at each step of a
// linear filter. A sum of octaves comes out several levels dark, and a steep colour map moves its
// veins. Passes are linear, so the loss can be followed through them and given back.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Gives it back wherever something that is not linear reads the sum, and at the end.
void make_up_for_truncation(Plan& plan, const gl::Truncation& truncation);

}  // namespace ffnoise
