#include "noise/bases/perlin.hpp"

#include <cmath>

namespace ffnoise {

Lattice perlin_lattice(const Realization& which) {
  const int dimensions = which.noise.dimensions;
  // At eight texels a cell these take 256 KiB and 2 MiB.
  const Cell period = which.period(which.noise.period.value_or(dimensions == 2 ? 64 : 16));
  const double scale = 1 / std::sqrt(dimensions);
  const auto node = [=, seed = which.seed(), w = which.w](const Cell& cell) {
    const auto in_4d = [&](std::int64_t whole_w) {
      return scale *
             random_direction_4d(hash_cell(seed_along_w(seed, whole_w), wrap(cell, period)));
    };
    if (dimensions == 4) return node_between(in_4d, w, Fade::quintic);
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
