#include "noise/bases/perlin.hpp"

#include <cmath>

namespace ffnoise {

namespace {

/// At one w, the 4D noise is a solid lattice. Each of its nodes is a blend of two, on either side
/// along w, and their fourth terms are its value.
LatticeNode node_at_w(std::uint64_t seed, const Cell& cell, double w) {
  const std::int64_t below = cell_of({w, 0, 0}).x;
  LatticeNode sum(0);
  for (const int side : {0, 1}) {
    const double distance = glm::fract(w) - side;
    const glm::dvec4 gradient =
        random_direction_4d(hash_cell(seed_along_w(seed, below + side), cell));
    sum += (1 - spline_weight(Fade::quintic, std::abs(distance))) * gradient *
           glm::dvec4(1, 1, 1, distance);
  }
  return sum;
}

}  // namespace

Lattice perlin_lattice(const Realization& which) {
  const int dimensions = which.noise.dimensions;
  // At eight texels a cell these take 256 KiB and 2 MiB.
  const Cell period = which.period(which.noise.period.value_or(dimensions == 2 ? 64 : 16));
  const double scale = 1 / std::sqrt(dimensions);
  const auto node = [=, seed = which.seed(), w = which.w](const Cell& cell) {
    if (dimensions == 4)
      return scale * node_at_w(seed, wrap(cell, period), w) + LatticeNode(0, 0, 0, 0.5);
    const std::uint64_t bits = hash_cell(seed, wrap(cell, period));
    return LatticeNode(scale * random_direction(bits, dimensions), 0.5);
  };
  return {node, Fade::quintic, period, scale};
}

BasisFunction perlin_noise(const Realization& which) {
  return [lattice = with_memory(perlin_lattice(which))](const glm::dvec3& point) {
    return glm::clamp(lattice.at(point), 0.0, 1.0);
  };
}

}  // namespace ffnoise
