// One octave of a basis at many points at once. It gives the values of the basis's plain function.
//
// Each coordinate has an array of its own, so that four points fill the lanes of core/lanes.hpp.
#pragma once

#include <array>
#include <functional>

#include "core/lanes.hpp"
#include "core/space.hpp"

namespace ffnoise {

/// All that a batch needs then stays in the processor's first cache.
inline constexpr std::size_t batch_size = 64;
/// In cells. Beyond it a double has few bits left for the place within a cell.
inline constexpr double batch_reach = 0x1p40;

/// Up to the next whole number of groups of lanes.
constexpr std::size_t whole_groups(std::size_t count) {
  return (count + lane_count - 1) / lane_count * lane_count;
}

/// A number for each point. Loops go on to the next whole group of lanes, so the numbers there must
/// be finite too.
struct alignas(Four) BatchNumbers : std::array<double, batch_size> {};
/// Three: x, y and z, or the noise's channels.
using BatchVectors = std::array<BatchNumbers, 3>;

struct Batch {
  std::size_t count = 0;
  BatchVectors points{};  ///< In cells, and within batch_reach.
  bool wants_slopes = false;

  BatchNumbers values{};  ///< s, before it is clamped.
  BatchVectors slopes{};  ///< Its gradient.
};

/// Fills in the values, and the slopes if they are wanted. It may keep a cache, so each thread
/// takes a copy.
using BatchFunction = std::function<void(Batch&)>;

/// Points in rows and slices. The first of (i, j, k) varies fastest.
struct PointGrid {
  glm::dmat4 matrix;  ///< From (i, j, k).
  glm::ivec3 size;
};

}  // namespace ffnoise
