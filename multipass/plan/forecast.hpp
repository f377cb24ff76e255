// How far a plan's picture will be from the definition's, by cause.
#pragma once

#include <optional>
#include <string>

namespace ffnoise {

/// Light leaves about three quarters of a colour, and so this much of a squared error.
inline constexpr double lit_share_of_an_error = 0.6;

struct Shortfall {
  std::string cause;
  std::string remedy;
};

/// Each is a mean square over the viewport, in colours from 0 to 1.
struct Forecast {
  double steep_map = 0;      ///< A colour map magnifies the field's error.
  double ragged_edges = 0;   ///< That error moves a step's edges.
  double blurred_edges = 0;  ///< A step's edges are too close together for its pixels.
  double coarse_noise = 0;   ///< Of a faster way. Until the plan ends, over the object alone.

  [[nodiscard]] double sum() const {
    return steep_map + ragged_edges + blurred_edges + coarse_noise;
  }
  /// With another, whose mean squares are first multiplied by `weight`.
  [[nodiscard]] Forecast plus(const Forecast& other, double weight) const {
    return {steep_map + weight * other.steep_map, ragged_edges + weight * other.ragged_edges,
            blurred_edges + weight * other.blurred_edges,
            coarse_noise + weight * other.coarse_noise};
  }
  /// The greatest, if the picture may be under 30 dB.
  [[nodiscard]] std::optional<Shortfall> shortfall() const;
};

}  // namespace ffnoise
