#include "noise/octave_grid.hpp"

#include <cmath>

#include "core/parallel.hpp"
#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// A thread takes whole rows, so many by so many. Their values then stay in the processor's cache.
constexpr int rows_a_side = 32;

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
  const BatchSum original(noise, {octaves}, glm::equal(glm::ivec3(0, 1, 2), glm::ivec3(channel)));
  const glm::dmat4 to_material = glm::inverse(to_points());
  const double levels_a_unit = 255 / weight();
  in_turns(starts.size(), [&](const auto& next) {
    BatchSum sum = original;
    std::vector<std::uint8_t> block;
    while (const std::optional<std::size_t> number = next()) {
      const glm::ivec3& start = starts[*number];
      const glm::ivec3 sides = glm::min(size - start, {size.x, rows_a_side, rows_a_side});
      block.resize(texel_count(sides));
      const Samples samples({to_material * translation(corner + Cell(start)), sides}, {});
      sum.add_up(samples, BatchSum::Slopes::unwanted, [&](const BatchSum::Part& part) {
        const BatchNumbers& values = part.channels[static_cast<std::size_t>(channel)];
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is not negative, and lround is slow.
        const auto level = [levels_a_unit](double t) {
          return static_cast<int>(t * levels_a_unit + 0.5);
        };
        std::transform(values.begin(), values.begin() + part.count, &block[part.first], level);
      });
      for (int z = 0; z < sides.z; ++z) {
        std::copy_n(&block[texel_count({sides.x, sides.y, z})], texel_count({sides.x, sides.y, 1}),
                    &all[index_of({0, (start.z + z) * size.y + start.y}, size.x)]);
      }
    }
  });
  return all;
}

}  // namespace ffnoise
