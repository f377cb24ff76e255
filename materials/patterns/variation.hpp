// A random level r for each brick, tile, dot, stripe or check. With c the field after its step, and
// v the variation:
//
//   f = c (1 - v r)          so joints stay 0, and pieces lie between 1 - v and 1
//   f = (1 - v) c + v r      for checks, whose dark squares vary too
#pragma once

#include "materials/patterns/pattern.hpp"
#include "noise/octaves.hpp"

namespace ffnoise {

/// The levels repeat after this many periods: a texture of the least size that GL promises.
inline constexpr int variation_period = 32;

struct Variation {
  explicit Variation(const Material& material);

  /// r, for a square of half a period.
  [[nodiscard]] double level(const Cell& square) const;
  /// f. The steps to the next pixels are in periods, as the place is. Where they span more than one
  /// square, r gives way to its mean.
  [[nodiscard]] double field(double cut, const glm::dvec2& place, const glm::dmat2& steps) const;

  const Motif* motif;
  double share;  ///< v.
  std::uint32_t seed;
  Cell period;  ///< Shorter than variation_period, if the noise's `repeat` is and divides it.
};

}  // namespace ffnoise
