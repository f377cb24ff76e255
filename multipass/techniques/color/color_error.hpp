#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Of the colour that add_color draws, before any light.
Forecast forecast_color(const Brief& brief);

/// The same for a material with a threshold, if its step is cut from a field. It needs a surface.
Forecast forecast_step(const Brief& brief);

}  // namespace ffnoise
