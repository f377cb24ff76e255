#include "noise/bases/value.hpp"

namespace ffnoise {

Lattice value_lattice(const Realization& which) {
  const Cell period = which.period(value_period);
  const auto node = [period, seed = which.noise.seed,
                     shift = 8U * static_cast<unsigned>(which.channel)](const Cell& cell) {
    const std::uint64_t level = (hash_cell(seed, wrap(cell, period)) >> shift) & 255U;
    return LatticeNode(0, 0, 0, static_cast<double>(level) / 255);
  };
  return {node, Fade::linear, period};
}

BasisFunction value_noise(const Realization& which) {
  return [lattice = with_memory(value_lattice(which))](const glm::dvec3& point) {
    return lattice.at(point);
  };
}

}  // namespace ffnoise
