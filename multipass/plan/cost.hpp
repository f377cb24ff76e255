// What a plan asks of the driver and of the CPU, and how long that takes.
#pragma once

#include <string>

#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

/// For one frame, unless it says otherwise.
struct Cost {
  double draws = 0;
  double triangles = 0;
  double filled = 0;    ///< Pixels.
  double fetched = 0;   ///< Lookups in a 2D texture, or in a slice or mipmap, at those pixels.
  double copied = 0;    ///< Pixels, onto themselves or into a texture.
  double mappings = 0;  ///< Copies through pixel maps or the imaging subset.
  double mapped = 0;    ///< Their pixels.
  double read_backs = 0;
  double read = 0;      ///< Pixels.
  double uploaded = 0;  ///< Bytes.
  double held = 0;      ///< Bytes of textures.
  double baked = 0;     ///< Texels that the CPU makes before the first frame.
  double placed = 0;    ///< Sources, and pieces of cells, that the CPU lays on triangles.

  /// In nanoseconds of a processor like those that run software drivers.
  double own_time = 0;
  double baking_time = 0;

  Cost& operator+=(const Cost& other);
};

/// What draws the plan.
enum class Machine { software, card };

inline Machine machine_of(const gl::Features& features) {
  return features.software ? Machine::software : Machine::card;
}

/// The time of a frame once the textures are made, and of making them.
double frame_ms(const Cost& cost, Machine machine);
double baking_ms(const Cost& cost, Machine machine);

/// "6.3 ms", "540 ms"
std::string milliseconds_text(double milliseconds);
/// A line for each kind of work that there is any of.
std::string describe(const Cost& cost, Machine machine);

}  // namespace ffnoise
