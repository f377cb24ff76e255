#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// add_noise and add_color at a lower resolution. Each says whether that could be done.
bool add_reduced_noise(const Brief& brief, const Draft& draft, const Mix& mix);
bool add_reduced_color(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
