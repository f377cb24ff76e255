#include "noise/bases/simplex.hpp"

#include <cmath>

namespace ffnoise {

namespace {

/// The 4D lattice, rotated so that an edge lies along w. It is then made of slices, 1 / sqrt(20)
/// apart, and repeats along x, y and z. A slice has a node in every other cell, as on a chess
/// board: at the corner or at the middle, of the black cells or of the white, in a cycle of four.
Scatter slices_of_simplices(const Realization& which) {
  const double spacing = 1 / std::sqrt(20.0);
  const double reach = std::sqrt(simplex_squared_radius);
  const Cell slices = cell_of(glm::dvec3(which.w - reach, which.w + reach, 0) / spacing);
  const auto append = [=, seed = which.seed(), repeat = which.repeat, w = which.w](
                          const Cell& cell, std::vector<Source>& sources) {
    for (std::int64_t slice = slices.x + 1; slice <= slices.y; ++slice) {
      const std::int64_t in_cycle = wrap(slice, 4);
      if (wrap(cell.x + cell.y + cell.z, 2) != in_cycle / 2) continue;
      const glm::dvec4 gradient =
          random_direction_4d(hash_cell(seed_along_w(seed, slice), wrap(cell, repeat)));
      sources.push_back({glm::dvec3(cell) + (in_cycle % 2 == 0 ? 0 : 0.5), gradient.w, gradient, 0,
                         w - static_cast<double>(slice) * spacing});
    }
  };
  return {true, glm::dvec3(1), reach / spacing, reach, append};
}

}  // namespace

Scatter simplex_scatter(const Realization& which) {
  const int dimensions = which.noise.dimensions;
  if (dimensions == 4) return slices_of_simplices(which);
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
        dimensions == 2 ? 0 : wrap(-cell.x - cell.y - cell.z, simplex_stride(3));
    std::uint64_t bits = hash_cell(seed, wrap(cell, repeat));
    for (int number = 0; number < 2; ++number) {
      glm::dvec3 position =
          (glm::dvec3(cell) + static_cast<double>(sixths) / 6 + number / 2.0) * size;
      if (dimensions == 2) position.z = 0;
      sources.push_back({position, 1, random_direction(bits, dimensions), number});
      bits = scramble(~bits);
    }
  };
  return {dimensions == 3, size, 2, std::sqrt(simplex_squared_radius), append};
}

BasisFunction simplex_noise(const Realization& which) {
  const Scatter scatter = simplex_scatter(which);
  return [radius = scatter.reach, amplitude = simplex_amplitude(which.noise.dimensions),
          cache = SourceCache(scatter, sources_near_a_point)](const glm::dvec3& point) mutable {
    double sum = 0;
    cache.around(point, [&](const Source& source, const glm::dvec3& offset) {
      const glm::dvec4 q = glm::dvec4(offset, source.beyond) / radius;
      sum +=
          simplex_kernel(glm::dot(q, q)) * glm::dot(glm::dvec4(source.direction, source.value), q);
    });
    return glm::clamp(0.5 + amplitude * sum, 0.0, 1.0);
  };
}

}  // namespace ffnoise
