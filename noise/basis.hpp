// The table of bases: one octave of noise, s(p), with p in lattice cells.
#pragma once

#include <functional>
#include <vector>

#include "core/text.hpp"
#include "noise/batch/batch.hpp"
#include "noise/lattice.hpp"
#include "noise/sums.hpp"

namespace ffnoise {

/// Which of a basis's many functions is meant.
struct Realization {
  Noise noise;
  int channel = 0;  ///< 0, 1 and 2 are independent.
  Cell repeat{0};   ///< After this many cells along each axis, unless 0.
  double w = 0;

  [[nodiscard]] std::uint64_t seed() const {
    return noise.seed + (static_cast<std::uint64_t>(channel) << 32U);
  }
  /// For a basis with a period of its own: that period where it serves, else the one asked for.
  [[nodiscard]] Cell period(std::int64_t own) const;
};

/// From 0 to 1. It may keep a cache, so each thread makes its own.
using BasisFunction = std::function<double(const glm::dvec3&)>;

/// s at the points of a grid in the lattice, in single precision; or nothing, if a batch would do
/// as well.
using GridFunction = std::vector<float> (*)(const Realization&, const PointGrid&, Instructions);

/// What happens to the lattice from one octave to the next, apart from its scale.
enum class Stepping {
  rotated,  ///< Rotated and shifted, which hides its axes and its period.
  shifted,  ///< Its axes stay, as tables along them and repeating noise need.
  plain,
};

struct BasisRow {
  std::string_view name;
  Basis value;
  BasisFunction (*function)(const Realization&);
  BatchFunction (*batches)(const Realization&, Instructions);
  GridFunction on_a_grid;  ///< May be null.
  double steepest;         ///< s rises by less than this in a cell.
  int fewest_dimensions;
  int most_dimensions;
  Stepping stepping;
  double (*detail)(const Noise&);                    ///< See detail_of.
  bool symmetric;                                    ///< About 1/2, which is then its mean.
  Lattice (*lattice)(const Realization&) = nullptr;  ///< If it has one.
  int lattice_dimensions = 0;  ///< That lattice is the whole noise in up to this many.
};

extern const std::array<BasisRow, 6> bases;

/// Features across a cell: an octave fades when these shrink to a pixel. It is two or three times
/// the median frequency of the basis's power spectrum, in cycles a cell.
inline double detail_of(const Noise& noise) { return row_of(bases, noise.basis).detail(noise); }

/// The plain function, for a batch at any distance. Its slopes are differences.
BatchFunction point_by_point(const Realization& which);

inline bool is_one_lattice(const Noise& noise) {
  return noise.dimensions <= row_of(bases, noise.basis).lattice_dimensions;
}
/// For a basis that has one.
inline Lattice lattice_of(const Realization& which) {
  return row_of(bases, which.noise.basis).lattice(which);
}

}  // namespace ffnoise
