#include "noise/basis.hpp"

#include <cmath>

#include "noise/bases/mnoise.hpp"
#include "noise/bases/perlin.hpp"
#include "noise/bases/simplex.hpp"
#include "noise/bases/sparse.hpp"
#include "noise/bases/value.hpp"
#include "noise/bases/worley.hpp"
#include "noise/batch/grids.hpp"
#include "noise/batch/kernels.hpp"
#include "noise/batch/lattices.hpp"
#include "noise/batch/nearest.hpp"
#include "noise/batch/triple.hpp"

namespace ffnoise {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

template <int Count>
double features(const Noise& /*noise*/) {
  return Count;
}

/// A stretched spot is narrower one way, and a picture may be as sharp as it likes.
double sparse_features(const Noise& noise) {
  return noise.kernel == Kernel::image ? 4 : 2 * std::sqrt(noise.stretch);
}

}  // namespace

const std::array<BasisRow, 6> bases{{
    {"value", Basis::value, value_noise, value_batches, nullptr, 1.75, 2, 3, Stepping::rotated,
     features<1>, true, value_lattice, 3},
    {"perlin", Basis::perlin, perlin_noise, perlin_batches, perlin_grid, 2, 2, 4, Stepping::shifted,
     features<2>, true, perlin_lattice, 4},
    {"mnoise", Basis::mnoise, mnoise, mnoise_batches, mnoise_grid, 2.5, 1, 4, Stepping::plain,
     features<2>, true, mnoise_plane, 2},
    {"sparse", Basis::sparse, sparse_noise, sparse_batches, sparse_grid, unbounded, 2, 3,
     Stepping::rotated, sparse_features, true},
    {"simplex", Basis::simplex, simplex_noise, simplex_batches, simplex_grid, 4, 2, 4,
     Stepping::rotated, features<2>, true},
    {"worley", Basis::worley, worley_noise, worley_batches, worley_grid, 1.75, 2, 3,
     Stepping::rotated, features<2>, false},
}};

BatchFunction point_by_point(const Realization& which) {
  return [function = row_of(bases, which.noise.basis).function(which),
          axes = which.noise.dimensions](Batch& batch) {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const glm::dvec3 point = vector_at(batch.points, i);
      batch.values[i] = function(point);
      if (!batch.wants_slopes) continue;
      const double step = std::max(1e-5, 1e-12 * largest(glm::abs(point)));
      set_vector(batch.slopes, i, central_differences(function, point, step, axes));
    }
  };
}

Cell Realization::period(std::int64_t own) const {
  Cell result = repeat;
  for (int axis = 0; axis < 3; ++axis) {
    if (own > 0 && repeat[axis] % own == 0) result[axis] = own;
  }
  return result;
}

}  // namespace ffnoise
