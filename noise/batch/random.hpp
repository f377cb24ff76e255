// The hashes and the random vectors of noise/cell.hpp, many at a time.
#pragma once

#include <utility>

#include "noise/batch/batch.hpp"
#include "noise/batch/triple.hpp"
#include "noise/cell.hpp"

namespace ffnoise {

FFNOISE_START_INLINING

/// So many, and those after them up to a whole group of lanes.
template <class L>
void scramble_all(std::uint64_t* words, std::size_t count) {
  typename Register<std::uint64_t, L::bytes>::Type some;
  for (std::size_t i = 0; i < count; i += L::width) {
    std::memcpy(&some, words + i, sizeof some);
    scramble_in_place(some);
    std::memcpy(words + i, &some, sizeof some);
  }
}

/// hash_cell of the wrapped cells of a block, but for its last scramble. The block has `Side` cells
/// along x and y, and `Depth` along z, which varies fastest. They share most of the steps.
template <std::size_t Side, std::size_t Depth>
void start_hashes(std::uint64_t seed, Cell cell, const Cell& period, std::uint64_t* words) {
  std::array<glm::vec<3, std::uint64_t>, Side> wrapped;  // NOLINT(*-member-init)
  for (auto& along : wrapped) along = period == Cell(0) ? cell++ : wrap(cell++, period);
  const std::uint64_t start = scramble(seed);
  for (const auto& along_x : wrapped) {
    const std::uint64_t after_x = scramble(start ^ along_x.x);
    for (const auto& along_y : wrapped) {
      const std::uint64_t after_y = scramble(after_x ^ along_y.y);
      for (std::size_t k = 0; k < Depth; ++k) *words++ = after_y ^ wrapped[k].z;
    }
  }
}

/// (random_point - 1/2) times `size`, of four hashes.
template <class L>
Triple<L> random_offsets(const std::uint64_t* bits, const Triple<L>& size) {
  const auto part = [&](unsigned shift) {
    return L::of_bits(bits, shift, random_point_mask) - (0x1p20 - 0.5);
  };
  return Triple<L>{part(0), part(21), part(42)} * (size * 0x1p-21);
}

/// As many hashes as the corners of a batch's cells.
using ManyBits = std::array<std::uint64_t, 8 * batch_size>;

/// The loop of random_direction: scrambles each until its point lies in the ball. `count` is a
/// whole number of groups. Half of all tries fail, which no processor can foresee; so a failure is
/// counted into a list, with no branch.
template <class L>
void redraw_outside_the_ball(ManyBits& bits, std::size_t count, bool solid) {
  const auto size = Triple<L>::all({2, 2, solid ? 2 : 0});
  ManyBits words;  // Those that are still tried, and whose they are.
  std::array<std::size_t, std::tuple_size_v<ManyBits>> owners;  // NOLINT(*-member-init)
  std::array<double, std::tuple_size_v<ManyBits>> squares;      // NOLINT(*-member-init)
  for (std::size_t i = 0; i < count; ++i) words[owners[i] = i] = bits[i];
  while (count > 0) {
    for (std::size_t i = 0; i < count; i += lane_count) {
      const Triple<L> point = random_offsets(&words[i], size);
      dot(point, point).store(&squares[i]);
    }
    for (std::size_t i = 0, tries = std::exchange(count, 0); i < tries; ++i) {
      bits[owners[count] = owners[i]] = words[count] = words[i];
      count += squares[i] > 1 ? 1U : 0U;
    }
    scramble_all<L>(words.data(), count);
  }
}

/// random_direction of four that have been redrawn, times `length`.
template <class L>
Triple<L> random_directions(const std::uint64_t* bits, bool solid, double length) {
  const Triple<L> point = random_offsets(bits, Triple<L>::all({2, 2, solid ? 2 : 0}));
  const Triple<L> levels = point * (127 / sqrt(dot(point, point)));
  return round(levels) * (length / 127);
}

FFNOISE_STOP_INLINING

}  // namespace ffnoise
