// The power spectrum of a field.
#pragma once

#include "core/space.hpp"
#include "core/texels.hpp"
#include "materials/plane_frame.hpp"

namespace ffnoise {

inline constexpr int spectrum_side = 192;

/// A grey square with frequency 0 in the middle and 4 cycles a cell at the edges, whose brightness
/// is the square root of the power. It is the mean of 64 windows of 24 x 24 cells in a plane.
Texels power_spectrum(const Material& material, const PlaneFrame& frame);

}  // namespace ffnoise
