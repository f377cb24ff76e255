#include "noise/bases/worley.hpp"

namespace ffnoise {

Scatter worley_scatter(const Realization& which) {
  const bool solid = which.noise.dimensions == 3;
  const double middle = worley_middle(which.noise);
  const auto append = [solid, middle, seed = which.seed(), repeat = which.repeat,
                       jitter = which.noise.jitter](const Cell& cell,
                                                    std::vector<Source>& sources) {
    const std::uint64_t bits = hash_cell(seed, wrap(cell, repeat));
    const glm::dvec3 inside = middle + jitter * (random_point(bits) - 0.5);
    sources.push_back(
        {glm::dvec3(cell) + inside * glm::dvec3(1, 1, solid ? 1 : 0), worley_level(bits)});
  };
  return {solid, glm::dvec3(1), 1, which.noise.feature == CellFeature::f1 ? 1 : 1.25, append};
}

Cell nearest_cell(SourceCache& points, const glm::dvec3& place, bool solid) {
  Cell nearest = cell_of(place);
  double least = glm::distance(place, points.in(nearest)[0].position);
  const glm::dvec3 reach(least, least, solid ? least : 0);
  for_each_cell(cell_of(place - reach), cell_of(place + reach), [&](const Cell& cell) {
    const glm::dvec3 gap = place - glm::clamp(place, glm::dvec3(cell), glm::dvec3(cell) + 1.0);
    if (glm::dot(gap, gap) >= least * least) return;
    const double distance = glm::distance(place, points.in(cell)[0].position);
    if (distance >= least) return;
    least = distance;
    nearest = cell;
  });
  return nearest;
}

BasisFunction worley_noise(const Realization& which) {
  const Scatter scatter = worley_scatter(which);
  if (which.noise.feature == CellFeature::cell) {
    return [solid = scatter.solid,
            cache = SourceCache(scatter, sources_near_a_point)](const glm::dvec3& point) mutable {
      return cache.in(nearest_cell(cache, point, solid))[0].value;
    };
  }
  return [reach = scatter.reach, feature = which.noise.feature,
          cache = SourceCache(scatter, sources_near_a_point)](const glm::dvec3& point) mutable {
    double f1 = 1;
    double f2 = 1;
    cache.around(point, [&](const Source& /*source*/, const glm::dvec3& offset) {
      const double distance = glm::length(offset) / reach;
      f2 = glm::clamp(distance, f1, f2);
      f1 = glm::min(f1, distance);
    });
    return worley_feature(feature, f1, f2);
  };
}

}  // namespace ffnoise
