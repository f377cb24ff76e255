#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// Of the colour that the passes draw, before any light. That of a step is left to the next.
Forecast forecast_color(const Brief& brief);
/// For a material with a threshold, if its step is cut from a field.
Forecast forecast_step(const Brief& brief);

/// How much the field changes with the noise.
double share_of_noise(const Brief& brief);

/// The mean square that 8 bits leave in the object's colours, however the noise is drawn.
double least_color_error(const Brief& brief);

enum class Errs { evenly, at_creases };
/// The mean square that the object's colours gain if its noise is off by a further so many levels
/// rms. The subject must have a surface.
double color_error(const Brief& brief, double levels, Errs where = Errs::evenly);

}  // namespace ffnoise
