// Cells of the endless integer lattice, and random directions for them.
#pragma once

#include "core/hash.hpp"
#include "core/space.hpp"

namespace ffnoise {

using Cell = glm::vec<3, std::int64_t>;

/// Past 2^52 a double has no fraction left, so cells stop there.
inline Cell cell_of(const glm::dvec3& point) {
  return {glm::floor(glm::clamp(point, -0x1p52, 0x1p52))};
}

/// From 0 to period - 1. A period of 0 changes nothing.
constexpr std::int64_t wrap(std::int64_t index, std::int64_t period) {
  // A mask is many times faster than a division, and serves for 0 too.
  if ((period & (period - 1)) == 0) return index & (period - 1);
  const std::int64_t rest = index % period;
  return rest < 0 ? rest + period : rest;
}

inline Cell wrap(const Cell& cell, const Cell& period) {
  return {wrap(cell.x, period.x), wrap(cell.y, period.y), wrap(cell.z, period.z)};
}

inline std::uint64_t hash_cell(std::uint64_t seed, const Cell& cell) {
  return hash_cell(seed, cell.x, cell.y, cell.z);
}

/// A place in a cache of `slots` entries, a power of two from 64. The strides are 1, 4 and 16
/// modulo 64, so no two cells of a 4 x 4 x 4 block meet.
inline std::size_t slot_of(const Cell& cell, std::size_t slots) {
  const glm::vec<3, std::size_t> place(cell);
  return (place.x + 68 * place.y + 1552 * place.z) & (slots - 1);
}

inline constexpr std::uint64_t random_point_mask = (1U << 21U) - 1;

/// Three numbers from 0 to 1.
inline glm::dvec3 random_point(std::uint64_t bits) {
  const glm::vec<3, std::uint64_t> parts(bits, bits >> 21U, bits >> 42U);
  return (glm::dvec3(parts & random_point_mask) + 0.5) / 0x1p21;
}

/// Evenly over the circle or the sphere, and with no sine, whose last bit differs between systems.
/// Components are rounded to whole 127ths, so that a byte holds each.
inline glm::dvec3 random_direction(std::uint64_t bits, int dimensions) {
  for (;; bits = scramble(bits)) {
    glm::dvec3 point = 2.0 * random_point(bits) - 1.0;
    if (dimensions == 2) point.z = 0;
    const double length = glm::length(point);
    if (length <= 1) return glm::round(point / length * 127.0) / 127.0;
  }
}

/// The same over the sphere of four dimensions.
inline glm::dvec4 random_direction_4d(std::uint64_t bits) {
  for (;; bits = scramble(bits)) {
    const glm::dvec4 parts(bits & 0xffffU, (bits >> 16U) & 0xffffU, (bits >> 32U) & 0xffffU,
                           bits >> 48U);
    const glm::dvec4 point = (parts + 0.5) / 0x1p15 - 1.0;
    const double length = glm::length(point);
    if (length <= 1) return glm::round(point / length * 127.0) / 127.0;
  }
}

/// The seed of the nodes that have this whole number as their fourth coordinate.
inline std::uint64_t seed_along_w(std::uint64_t seed, std::int64_t w) {
  return hash_cell(seed, w, 0, 0);
}

/// Calls `visit(Cell)` from `low` to `high`, both included.
template <class Function>
void for_each_cell(const Cell& low, const Cell& high, const Function& visit) {
  for (Cell cell = low; cell.z <= high.z; ++cell.z) {
    for (cell.y = low.y; cell.y <= high.y; ++cell.y) {
      for (cell.x = low.x; cell.x <= high.x; ++cell.x) visit(cell);
    }
  }
}

}  // namespace ffnoise
