#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Of the colour that add_color draws, before any light.
Forecast forecast_color(const Draft& draft);

}  // namespace ffnoise
