#pragma once

#include <map>

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Each translucent layer's alpha, as grey, if a bump will need it.
using Covers = std::map<const Layer*, Saved>;

/// Replaces the object's pixels with the colour of the material and all its layers.
Covers add_layered_color(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
