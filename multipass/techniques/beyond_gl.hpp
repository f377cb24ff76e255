// What no plan can draw. Above all, fixed-function GL has no dependent read: it cannot look one
// texture up at a place that another has given.
#pragma once

#include <string>

#include "ffnoise/material.hpp"

namespace ffnoise {

/// A clause that starts with the key; or nothing, if it can be drawn live.
std::string why_not_live(const Material& material);
/// With those keys left out.
Material drawable_live(Material material);

}  // namespace ffnoise
