// Periodic stand-ins for the identity, which a colour channel cannot hold.
// Miné and Neyret, "Perlin Textures in Real Time using OpenGL", figure 4.
#pragma once

#include <cmath>

#include "core/space.hpp"
#include "core/text.hpp"

namespace ffnoise {

/// The sawtooth drops this far before each whole number. A face that lies in such a plane is then
/// on one side of the drop, where rounding would otherwise scatter it over both.
inline constexpr double sawtooth_lead = 1.0 / 65536;

inline double sawtooth_ramp(double u) { return glm::fract(u + sawtooth_lead); }
inline double triangle_ramp(double u) { return 1 - std::abs(2 * glm::fract(u) - 1); }
inline double sine_ramp(double u) { return (1 - std::cos(2 * pi * glm::fract(u))) / 2; }

// Their slopes. At a crease that is the mean of the two.
inline double sawtooth_slope(double /*u*/) { return 1; }
inline double triangle_slope(double u) {
  const double within = glm::fract(u);
  return within == 0 ? 0 : 2 * glm::sign(0.5 - within);
}
inline double sine_slope(double u) { return pi * std::sin(2 * pi * glm::fract(u)); }

struct RampRow {
  std::string_view name;
  Ramp value;
  double (*at)(double);  ///< From 0 to 1; 0 at the origin; period 1.
  double (*slope)(double);
  double half_way;  ///< Where it rises through 1/2.
  double steepest;
};

inline constexpr std::array<RampRow, 3> ramps{{
    {"sawtooth", Ramp::sawtooth, sawtooth_ramp, sawtooth_slope, 0.5,
     std::numeric_limits<double>::infinity()},
    {"triangle", Ramp::triangle, triangle_ramp, triangle_slope, 0.25, 2},
    {"sine", Ramp::sine, sine_ramp, sine_slope, 0.25, pi},
}};

}  // namespace ffnoise
