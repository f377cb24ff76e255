// The squares of a quadtree over a mesh's charts, and the tile that holds each one's texels.
//
// A *place* is a point of the plane in which the charts lie. The square of level 0 runs from 0 to 1
// there, and each level halves the side. So a tile of the next level has texels half as wide.
#pragma once

#include <tuple>

#include "core/space.hpp"

namespace ffnoise::cache {

/// In texels. A border goes on beyond the square, so that neighbours agree along its sides. With
/// two texels they agree in the first three mipmaps.
inline constexpr int tile_side = 64;
inline constexpr int tile_border = 2;
inline constexpr int square_side = tile_side - 2 * tile_border;
inline constexpr int tile_texels = tile_side * tile_side;
/// A triangle this many texels outside a square may still colour some of its tile.
inline constexpr int tile_reach = tile_border + 4;

/// A texel is then finer than a float can tell the mesh's far vertices apart.
inline constexpr int deepest_level = 22;

struct Square {
  int level = 0;
  glm::ivec2 at{0};

  [[nodiscard]] double side() const { return 1.0 / (1 << level); }
  [[nodiscard]] glm::dvec2 low() const { return glm::dvec2(at) * side(); }
  [[nodiscard]] glm::dvec2 high() const { return glm::dvec2(at + 1) * side(); }
  [[nodiscard]] glm::dvec2 middle() const { return (glm::dvec2(at) + 0.5) * side(); }

  /// Bits 0 and 1 of its number choose the high x and y.
  [[nodiscard]] Square quarter(int number) const {
    return {level + 1, 2 * at + glm::ivec2(number % 2, number / 2)};
  }
  /// Among the quarters of its parent.
  [[nodiscard]] std::size_t number() const {
    return (at.x % 2 > 0 ? 1U : 0U) + (at.y % 2 > 0 ? 2U : 0U);
  }
  /// The one of a coarser level that holds it.
  [[nodiscard]] Square ancestor(int its_level) const {
    return {its_level, at >> (level - its_level)};
  }

  /// Among the texels of its tile.
  [[nodiscard]] glm::dvec2 texel_of(const glm::dvec2& place) const {
    return (place - low()) * (square_side / side()) + double{tile_border};
  }

  bool operator<(const Square& other) const {
    return std::tie(level, at.y, at.x) < std::tie(other.level, other.at.y, other.at.x);
  }
};

}  // namespace ffnoise::cache
