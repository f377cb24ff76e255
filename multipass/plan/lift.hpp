// Only alpha can be tested, or be a blend factor, and the field is in red. So it is *lifted*: kept
// in a texture, and drawn back in a way that puts it in alpha.
#pragma once

#include <array>

#include "legacy_gl/combiner.hpp"

namespace ffnoise {

enum class Lift {
  intensity,  ///< A copy into an intensity texture, which ES lacks. Alpha is the field itself.
  dot3,       ///< A dot product on two units. Alpha is any ramp of the field.
  read_back,  ///< By the CPU, into an alpha texture.
};

constexpr gl::Enum format_of(Lift lift) {
  return lift == Lift::intensity ? gl::INTENSITY8 : lift == Lift::dot3 ? gl::RGBA8 : gl::ALPHA8;
}

/// The narrowest ramp that two units can make.
inline constexpr double narrowest_ramp = 1.0 / 64;

/// What Lift::dot3 keeps beside the field. A framebuffer of 5 bits holds both.
inline constexpr double dot3_lift_green = 1;
inline constexpr double dot3_lift_blue = 140.0 / 255;

/// Combiners whose alpha rises from 0 to 1 as a texel's red goes from `from` to `to`, and whose
/// colour is the vertex's. The texel's green and blue must be those above. Their constants are
/// whole levels.
std::array<gl::Combiner, 2> ramp_combiners(double from, double to);

}  // namespace ffnoise
