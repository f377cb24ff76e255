#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Replaces the object's pixels with mix.of(t): the noise channels, weighted into RGB.
void add_noise(Draft& draft, const Mix& mix);

}  // namespace ffnoise
