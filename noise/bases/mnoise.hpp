// mNoise n: gradient noise whose gradients point at the corners of a cube.  s = 1/2 + n / 3.
// Olano, "Modified Noise for Evaluation on Graphics Hardware".
//
// A node's bits are  outer(x, y + inner(z + inner(w))).  So z and w only shift one 2D function
// along y, which lets 2D textures hold it; and inner(0) = 0, so each dimension is a slice of the
// next. Bits 0, 1, 2 and 3 negate the x, y, z and w term.
//
// Improved Perlin noise, which Olano calls iNoise, points them at the middles of the cube's edges.
// So one term is left out, and further bits choose which. Perlin, "Improving Noise".
#pragma once

#include "noise/basis.hpp"
#include "noise/lattice.hpp"

namespace ffnoise {

inline constexpr std::array<Named<LatticeHash>, 3> lattice_hashes{{
    {"bbs61", LatticeHash::bbs61},
    {"scramble", LatticeHash::scramble},
    {"permutation", LatticeHash::permutation},
}};

inline constexpr std::array<Named<Gradients>, 2> gradient_sets{
    {{"corners", Gradients::corners}, {"edges", Gradients::edges}}};

inline constexpr double mnoise_scale = 1.0 / 3;

class MnoiseHash {
 public:
  explicit MnoiseHash(const Realization& which);

  /// How far the plane (z, w) is shifted along y.
  [[nodiscard]] std::int64_t shift(std::int64_t z, std::int64_t w) const;
  /// Of the unshifted plane: 1, -1 or 0 for each of the four axes.
  [[nodiscard]] glm::dvec4 gradient(std::int64_t x, std::int64_t y) const;
  [[nodiscard]] const Cell& period() const { return period_; }

 private:
  [[nodiscard]] std::int64_t inner(std::int64_t x) const {
    return table_[static_cast<std::size_t>(wrap(x, modulus_))];
  }

  LatticeHash kind_;
  int edge_axes_;  ///< Of the cube whose edges the gradients point at, or 0 for corners.
  std::uint64_t seed_;
  std::int64_t modulus_;
  Cell period_;
  Cell start_{0};  ///< The paper's hash has no seed, so a seed moves it.
  std::array<std::uint8_t, 256> table_{};
};

/// The plane z = w = 0.
Lattice mnoise_plane(const Realization& which);
/// The space at the realization's w.
Lattice mnoise_volume(const Realization& which);
BasisFunction mnoise(const Realization& which);

}  // namespace ffnoise
