#include "noise/octave_grid.hpp"

#include <cmath>

#include "core/parallel.hpp"
#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// A thread takes whole rows, so many by so many. Their values then stay in the processor's cache.
constexpr int rows_a_side = 32;

std::vector<float> sum_on(const OctaveGrid& grid, const Cell& corner, const glm::ivec3& size) {
  const glm::dmat4 to_material = glm::inverse(grid.to_points()) * translation(glm::dvec3(corner));
  const bool folded = grid.noise.sum == Sum::turbulence;
  std::vector<float> sum(texel_count(size));
  for (const Octave& octave : grid.octaves) {
    const std::vector<float> s = grid.function(octave.realization(grid.noise, grid.channel),
                                               {octave.to_lattice * to_material, size});
    const auto weight = static_cast<float>(octave.weight / grid.weight());
    for (std::size_t i = 0; i < sum.size(); ++i)
      sum[i] += weight * (folded ? std::abs(2 * s[i] - 1) : s[i]);
  }
  return sum;
}

}  // namespace

glm::dmat4 OctaveGrid::to_points() const {
  return scaling(1.0 / step) * glm::dmat4(glm::transpose(axes)) * octaves[0].to_lattice;
}

double OctaveGrid::weight() const {
  double sum = 0;
  for (const Octave& octave : octaves) sum += octave.weight;
  return sum;
}

std::vector<std::uint8_t> OctaveGrid::levels(const Cell& corner, const glm::ivec3& size) const {
  std::vector<glm::ivec3> starts;
  for (int z = 0; z < size.z; z += rows_a_side)
    for (int y = 0; y < size.y; y += rows_a_side) starts.emplace_back(0, y, z);
  std::vector<std::uint8_t> all(texel_count(size));
  const auto add_block = [&](const glm::ivec3& start) {
    const glm::ivec3 part = glm::min(size - start, {size.x, rows_a_side, rows_a_side});
    const std::vector<float> sum = sum_on(*this, corner + Cell(start), part);
    auto value = sum.begin();
    for (int z = start.z; z < start.z + part.z; ++z) {
      const auto slice = all.begin() + (std::ptrdiff_t{z} * size.y + start.y) * size.x;
      const auto end = value + std::ptrdiff_t{part.x} * part.y;
      std::transform(value, end, slice, [](float level) {
        return static_cast<std::uint8_t>(static_cast<int>(level * 510 + 1) / 2);
      });
      value = end;
    }
  };
  in_turns(starts.size(), [&](const auto& next) {
    while (const std::optional<std::size_t> i = next()) add_block(starts[*i]);
  });
  return all;
}

}  // namespace ffnoise
