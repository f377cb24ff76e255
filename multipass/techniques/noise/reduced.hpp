#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// add_noise and add_all_but_the_colormap, at the resolution that the chooser likes best.
void add_noise_at_any_size(const Brief& brief, const Draft& draft, const Mix& mix);
std::optional<Transfer> add_color_at_any_size(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
