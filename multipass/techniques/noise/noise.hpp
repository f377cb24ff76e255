#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Replaces the object's pixels with mix.of(t): the noise channels, weighted into RGB.
void add_noise(const Brief& brief, const Draft& draft, const Mix& mix);
/// The same, and never by drawing it small.
void add_noise_at_full_size(const Brief& brief, const Draft& draft, const Mix& mix);

}  // namespace ffnoise
