// A driver that truncates loses half a level, on average, at each product and at each step of a
// linear filter. A sum of octaves comes out several levels dark, and a steep colour map moves its
// veins. Passes are linear, so the loss can be followed through them and given back.
#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Gives back what the passes so far have lost, before something that is not linear reads them.
/// Returns the part of a level by which red is still too dark, in the field's units.
double make_up_for_truncation(Draft& draft);

}  // namespace ffnoise
