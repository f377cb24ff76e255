// The hashes and the random vectors of noise/cell.hpp, many at a time.
#pragma once

#include <utility>

#include "noise/batch/batch.hpp"
#include "noise/batch/triple.hpp"
#include "noise/cell.hpp"

namespace ffnoise {

/// hash_cell of the wrapped cells of a block, `Side` along x and y and `depth` along z, which
/// varies fastest. A hash goes coordinate by coordinate, so most of the steps are shared.
template <int Side>
std::uint64_t* hash_block(std::uint64_t seed, const Cell& low, int depth, const Cell& period,
                          std::uint64_t* bits) {
  std::array<glm::vec<3, std::uint64_t>, std::size_t{Side}> wrapped;  // NOLINT(*-member-init)
  Cell cell = low;
  for (auto& along : wrapped) along = wrap(cell++, period);
  const std::uint64_t start = scramble(seed);
  for (const auto& along_x : wrapped) {
    const std::uint64_t after_x = scramble(start ^ along_x.x);
    for (const auto& along_y : wrapped) {
      const std::uint64_t after_y = scramble(after_x ^ along_y.y);
      for (int k = 0; k < Side && k < depth; ++k)
        *bits++ = scramble(after_y ^ wrapped[static_cast<std::size_t>(k)].z);
    }
  }
  return bits;
}

/// random_point of four.
template <class L>
Triple<L> random_points(const std::uint64_t* bits) {
  const auto part = [&](unsigned shift) {
    return (L::of_bits(bits, shift, random_point_mask) + 0.5) * 0x1p-21;
  };
  return {part(0), part(21), part(42)};
}

/// As many hashes as the corners of a batch's cells.
using ManyBits = std::array<std::uint64_t, 8 * batch_size>;

/// The loop of random_direction: scrambles each until its point lies in the ball. Half of all tries
/// fail, which no processor can foresee. So a failure is counted into a list, with no branch.
inline void redraw_outside_the_ball(ManyBits& bits, std::size_t count, bool solid) {
  const auto fails = [solid](std::uint64_t word) -> std::size_t {
    const auto square = [&](unsigned shift) {
      const auto part = static_cast<std::int64_t>((word >> shift) & random_point_mask);
      const std::int64_t odd = 2 * part + 1 - (std::int64_t{1} << 21);
      return odd * odd;
    };
    return square(0) + square(21) + (solid ? square(42) : 0) > std::int64_t{1} << 42 ? 1 : 0;
  };
  std::array<std::size_t, std::tuple_size_v<ManyBits>> failed;  // NOLINT(*-member-init)
  std::size_t left = 0;
  for (std::size_t i = 0; i < count; ++i) {
    failed[left] = i;
    left += fails(bits[i]);
  }
  while (left > 0) {
    const std::size_t tries = std::exchange(left, 0);
    for (std::size_t k = 0; k < tries; ++k) {
      const std::size_t i = failed[left] = failed[k];
      left += fails(bits[i] = scramble(bits[i]));
    }
  }
}

/// random_direction of four that have been redrawn.
template <class L>
Triple<L> random_directions(const std::uint64_t* bits, bool solid) {
  const Triple<L> point = (random_points<L>(bits) - Triple<L>::all(glm::dvec3(0.5))) *
                          Triple<L>::all({2, 2, solid ? 2 : 0});
  const Triple<L> levels = point * (127 / sqrt(dot(point, point)));
  return Triple<L>{round(levels.x), round(levels.y), round(levels.z)} * (1.0 / 127);
}

}  // namespace ffnoise
