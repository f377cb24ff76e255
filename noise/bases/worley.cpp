#include "noise/bases/worley.hpp"

namespace ffnoise {

Scatter worley_scatter(const Realization& which) {
  const bool solid = which.noise.dimensions == 3;
  const auto append = [solid, seed = which.seed(), repeat = which.repeat,
                       jitter = which.noise.jitter](const Cell& cell,
                                                    std::vector<Source>& sources) {
    const glm::dvec3 inside =
        0.5 + jitter * (random_point(hash_cell(seed, wrap(cell, repeat))) - 0.5);
    sources.push_back({glm::dvec3(cell) + inside * glm::dvec3(1, 1, solid ? 1 : 0)});
  };
  return {solid, glm::dvec3(1), 1, which.noise.feature == CellFeature::f1 ? 1 : 1.25, append};
}

BasisFunction worley_noise(const Realization& which) {
  const Scatter scatter = worley_scatter(which);
  return [reach = scatter.reach, feature = which.noise.feature,
          cache = SourceCache(scatter, sources_near_a_point)](const glm::dvec3& point) mutable {
    double f1 = 1;
    double f2 = 1;
    cache.around(point, [&](const Source& /*source*/, const glm::dvec3& offset) {
      const double distance = glm::length(offset) / reach;
      f2 = glm::clamp(distance, f1, f2);
      f1 = glm::min(f1, distance);
    });
    if (feature == CellFeature::f1) return f1;
    return feature == CellFeature::f2 ? f2 : f2 - f1;
  };
}

}  // namespace ffnoise
