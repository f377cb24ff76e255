#pragma once

#include "multipass/techniques/brief.hpp"
#include "multipass/techniques/color/layers.hpp"

namespace ffnoise {

/// add_slope, of the bumps of the material and all its layers.
void add_layered_slope(const Brief& brief, const Draft& draft, const Covers& covers,
                       const glm::dvec3& way);

}  // namespace ffnoise
