// Sparse convolution noise:  s(p) = 1/2 + a sum of v_i w(p - p_i),  with v_i from -1 to 1.
// Frisvad and Wyvill, "Fast High-Quality Noise". A cell is one kernel diameter wide.
#pragma once

#include "noise/bases/spot.hpp"
#include "noise/basis.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

inline constexpr std::array<Named<Signs>, 2> signs{
    {{"random", Signs::random}, {"balanced", Signs::balanced}}};

/// Whether the kernel is the paper's own.
inline bool has_round_spots(const Noise& noise) {
  return noise.kernel == Kernel::cubic && noise.stretch == 1;
}

struct Sparse {
  explicit Sparse(const Realization& which);

  /// From an offset in cells to the kernel's q.
  [[nodiscard]] glm::dmat3 to_kernel(const Source& source) const {
    const glm::dvec3& d = source.direction;
    return 2.0 * glm::dmat3(d.x, -d.y * stretch, 0, d.y, d.x * stretch, 0, 0, 0, stretch);
  }

  Spot spot;
  double stretch;
  Scatter scatter;
  /// The paper's 1 / (2 n^(1/D)). Another spot is scaled to the same contrast, up to a = 0.3.
  double amplitude = 0;
  /// What the positive sources add up to, on average.
  double positive_mean = 0;
};

BasisFunction sparse_noise(const Realization& which);

}  // namespace ffnoise
