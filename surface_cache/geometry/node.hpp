// A node of the quadtree, and ways to the leaves near a square or along a line.
#pragma once

#include <algorithm>

#include "surface_cache/geometry/patch.hpp"
#include "surface_cache/geometry/piece.hpp"
#include "surface_cache/geometry/square.hpp"

namespace ffnoise::cache {

/// Triangles that 16-bit indices can reach. A vertex's uv is for its leaf's own tile.
struct LeafPart {
  std::vector<BakedVertex> vertices;
  std::vector<glm::vec2> own_uvs;  ///< Or none.
  std::vector<std::uint16_t> indices;
};

inline constexpr std::size_t most_part_vertices = 65535;

struct Node {
  Square square;
  Indices triangles;                ///< Those that can colour its tile.
  Box box;                          ///< Round the positions of all that lies in the square.
  std::vector<Node> children;       ///< Its four quarters; or none, in a leaf.
  std::uint64_t needed = 0;         ///< The last frame that wanted texels as fine as its own.
  std::optional<double> roughness;  ///< The most that its tile has had; see roughness.hpp.

  // Only a leaf has these.
  std::vector<LeafPart> parts;
  std::vector<Patch> patches;
  bool stale = false;  ///< A neighbour has changed, and its parts may not meet that one's.
};

/// Calls `visit(leaf)` for each that overlaps or touches a square.
template <class AnyNode, class Function>
void for_each_leaf_touching(AnyNode& node, const Square& square, const Function& visit) {
  if (glm::any(glm::greaterThan(node.square.low(), square.high())) ||
      glm::any(glm::lessThan(node.square.high(), square.low())))
    return;
  if (node.children.empty()) return visit(node);
  for (auto& child : node.children) for_each_leaf_touching(child, square, visit);
}

/// Calls `visit(leaf, share at which the edge enters it)` in order, for the part of an edge between
/// two shares of its length.
template <class AnyNode, class Function>
void for_each_leaf_along(AnyNode& node, const std::array<glm::dvec2, 2>& ends, double from,
                         double to, const Function& visit) {
  if (node.children.empty()) return visit(node, from);
  const glm::dvec2 middle = node.square.middle();
  const auto crossing = [&](int axis) {
    const bool parallel = ends[0][axis] == ends[1][axis];
    return parallel ? from : glm::clamp(share_at(ends, axis, middle[axis]), from, to);
  };
  const auto [first, second] = std::minmax({crossing(0), crossing(1)});
  for (const glm::dvec2& span : {glm::dvec2(from, first), {first, second}, {second, to}}) {
    if (span[0] == span[1]) continue;
    const glm::dvec2 place = glm::mix(ends[0], ends[1], (span[0] + span[1]) / 2);
    const std::size_t quarter = (place.x > middle.x ? 1U : 0U) + (place.y > middle.y ? 2U : 0U);
    for_each_leaf_along(node.children[quarter], ends, span[0], span[1], visit);
  }
}

}  // namespace ffnoise::cache
