#include "noise/octave_grid.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"
#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// A thread takes a block at a time. It is small enough for its values to stay in the processor's
/// cache, and large enough to be worth a thread. Long rows are the fastest.
glm::ivec3 block_size_for(glm::ivec3 size) {
  const std::size_t most =
      std::clamp<std::size_t>(texel_count(size) / core_count(), 1U << 13U, 1U << 16U);
  while (texel_count(size) > most) {
    int& longest = size[largest_axis(glm::dvec3(size) / glm::dvec3(2, 1, 1))];
    longest = (longest + 1) / 2;
  }
  return size;
}

/// Into the box of this `size`, with its corner at `start`.
void copy_block(const std::uint8_t* block, const glm::ivec3& start, const glm::ivec3& sides,
                std::uint8_t* box, const glm::ivec3& size) {
  for (int z = start.z; z < start.z + sides.z; ++z) {
    for (int y = start.y; y < start.y + sides.y; ++y, block += sides.x)
      std::copy_n(block, sides.x, box + index_of({start.x, z * size.y + y}, size.x));
  }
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
  const glm::ivec3 block_size = block_size_for(size);
  std::vector<glm::ivec3> starts;
  for_each_cell(Cell(0), (size - 1) / block_size,
                [&](const Cell& number) { starts.push_back(glm::ivec3(number) * block_size); });
  std::vector<std::uint8_t> all(texel_count(size));
  const glm::dmat4 to_material = glm::inverse(to_points());
  const double half_levels_a_unit = 510 / weight();
  in_turns(starts.size(), [&](const auto& next) {
    BatchSum sum(noise, {octaves}, glm::equal(glm::ivec3(0, 1, 2), glm::ivec3(channel)));
    std::vector<std::uint8_t> block;
    while (const std::optional<std::size_t> number = next()) {
      const glm::ivec3& start = starts[*number];
      const glm::ivec3 sides = glm::min(size - start, block_size);
      block.resize(texel_count(sides));
      const Samples samples({to_material * translation(corner + Cell(start)), sides}, {});
      sum.add_up(samples, BatchSum::Wants::channels, [&](const BatchSum::Part& part) {
        const BatchNumbers& values = part.channels[static_cast<std::size_t>(channel)];
        // A loop of a fixed length, into an array of its own, becomes vector instructions.
        std::array<std::uint8_t, batch_size> levels{};
        for (std::size_t i = 0; i < batch_size; ++i)
          levels[i] =
              static_cast<std::uint8_t>(static_cast<int>(values[i] * half_levels_a_unit + 1) >> 1);
        std::copy_n(levels.begin(), part.count, &block[part.first]);
      });
      copy_block(block.data(), start, sides, all.data(), size);
    }
  });
  return all;
}

}  // namespace ffnoise
