#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// How far one pixel goes in the plane that `to_plane` maps the material to, if that is about the
/// same everywhere and every way, and the plan may make use of it.
std::optional<double> even_pixel(const Brief& brief, const glm::dmat4& to_plane);

/// The share of a pixel in which a field is above 0, from its value at the middle and its change
/// across the pixel.
inline double share_above(double value, double change) {
  return glm::clamp(0.5 + value / change, 0.0, 1.0);
}

}  // namespace ffnoise
