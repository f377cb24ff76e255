#include "noise/bases/sparse.hpp"

#include "noise/bases/generator.hpp"

namespace ffnoise {
namespace {

glm::dvec3 pointing(double degrees) { return rotation({0, 0, degrees})[0]; }

Scatter sparse_scatter(const Realization& which, double reach) {
  const Noise& noise = which.noise;
  const bool solid = noise.dimensions == 3;
  // Of an odd number, the last source has a random sign.
  const int balanced = noise.signs == Signs::balanced ? noise.sources / 2 * 2 : 0;
  const auto append = [=, seed = which.seed(), repeat = which.repeat, count = noise.sources,
                       angle = noise.angle, spin = noise.spin, unspun = pointing(noise.angle)](
                          const Cell& cell, std::vector<Source>& sources) {
    // The paper counts cells in order, but equal strides through this generator are correlated,
    // and an endless grid has no order. So a hash picks the cell's place in the sequence.
    Generator random(static_cast<std::uint32_t>(hash_cell(seed, wrap(cell, repeat))));
    for (int number = 0; number < count; ++number) {
      const glm::dvec3 inside{random.next(), random.next(), random.next()};
      double value = 2 * random.next() - 1;
      if (number < balanced) value = std::copysign(value, number < balanced / 2 ? 1 : -1);
      const double spun = spin * (2 * random.next() - 1);
      sources.push_back({glm::dvec3(cell) + inside * glm::dvec3(1, 1, solid ? 1 : 0), value,
                         spin == 0 ? unspun : pointing(angle + spun), number});
    }
  };
  return {solid, glm::dvec3(1), double(noise.sources), reach, append};
}

}  // namespace

Sparse::Sparse(const Realization& which)
    : spot(which.noise),
      stretch(which.noise.stretch),
      scatter(sparse_scatter(which, spot.radius() / 2)) {
  const bool solid = scatter.solid;
  const double thinning = solid ? stretch * stretch : stretch;
  const double energy = spot.integral(2, solid) / thinning / Spot(Noise{}).integral(2, solid);
  const double papers = 0.5 / (solid ? std::cbrt(scatter.per_cell) : std::sqrt(scatter.per_cell));
  amplitude = glm::min(papers / std::sqrt(glm::max(energy, 1e-12)), glm::max(papers, 0.3));
  const double cells_covered = spot.integral(1, solid) / thinning / (solid ? 8 : 4);
  positive_mean = amplitude * scatter.per_cell * cells_covered / 4;
}

BasisFunction sparse_noise(const Realization& which) {
  const Sparse sparse(which);
  return [sparse, cache = SourceCache(sparse.scatter, sources_near_a_point)](
             const glm::dvec3& point) mutable {
    double sum = 0;
    cache.around(point, [&](const Source& source, const glm::dvec3& offset) {
      sum += source.value * sparse.spot.at(sparse.to_kernel(source) * offset);
    });
    return glm::clamp(0.5 + sparse.amplitude * sum, 0.0, 1.0);
  };
}

}  // namespace ffnoise
