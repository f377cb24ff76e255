#pragma once

#include <map>

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Each translucent layer's alpha, as grey, if a bump or a lighting will need it.
using Covers = std::map<const Layer*, Saved>;

/// Draws a layer's alpha times its opacity, as grey.
Pass::Work cover_of(const Layer& layer, const Covers& covers);

/// Replaces the object's pixels with the colour of the material and all its layers.
Covers add_layered_color(const Brief& brief, const Draft& draft);

}  // namespace ffnoise
