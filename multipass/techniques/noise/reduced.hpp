#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// add_noise and add_color at a lower resolution. Each says whether that could be done.
bool add_reduced_noise(Draft& draft, const Mix& mix);
bool add_reduced_color(Draft& draft);

}  // namespace ffnoise
