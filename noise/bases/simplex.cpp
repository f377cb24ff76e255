#include "noise/bases/simplex.hpp"

#include <cmath>

namespace ffnoise {

Scatter simplex_scatter(const Realization& which) {
  const int dimensions = which.noise.dimensions;
  // The plane's triangles fit a rectangle with a node at its corner and one in its middle.
  glm::dvec3 size = dimensions == 2 ? glm::sqrt(glm::dvec3(2.0 / 3, 2, 1)) : glm::dvec3(1);
  Cell repeat = which.repeat;
  for (int axis = 0; dimensions == 2 && axis < 2; ++axis) {
    if (repeat[axis] == 0) continue;
    // Its sides are irrational, so they stretch a little until a whole number of them repeats.
    const auto length = static_cast<double>(repeat[axis]);
    repeat[axis] = std::llround(length / size[axis]);
    size[axis] = length / static_cast<double>(repeat[axis]);
  }
  const auto append = [=, seed = which.seed()](const Cell& cell, std::vector<Source>& sources) {
    // In space the nodes are i - (i.x + i.y + i.z) / 6, which puts two on each cube's diagonal.
    const std::int64_t sixths =
        dimensions == 2 ? 0 : wrap(-cell.x - cell.y - cell.z, simplex_stride);
    std::uint64_t bits = hash_cell(seed, wrap(cell, repeat));
    for (int number = 0; number < 2; ++number) {
      glm::dvec3 position =
          (glm::dvec3(cell) + static_cast<double>(sixths) / 6 + number / 2.0) * size;
      if (dimensions == 2) position.z = 0;
      sources.push_back({position, 1, random_direction(bits, dimensions), number});
      bits = scramble(~bits);
    }
  };
  return {dimensions == 3, size, 2, std::sqrt(0.5), append};
}

BasisFunction simplex_noise(const Realization& which) {
  const Scatter scatter = simplex_scatter(which);
  return [radius = scatter.reach, amplitude = simplex_amplitude(scatter.solid),
          cache = SourceCache(scatter, sources_near_a_point)](const glm::dvec3& point) mutable {
    double sum = 0;
    cache.around(point, [&](const Source& source, const glm::dvec3& offset) {
      const glm::dvec3 q = offset / radius;
      sum += simplex_kernel(glm::dot(q, q)) * glm::dot(source.direction, q);
    });
    return glm::clamp(0.5 + amplitude * sum, 0.0, 1.0);
  };
}

}  // namespace ffnoise
