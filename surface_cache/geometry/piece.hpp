// The part of a triangle that lies in a rectangle among the charts.
#pragma once

#include "surface_cache/geometry/charted_mesh.hpp"

namespace ffnoise::cache {

struct PieceCorner {
  glm::dvec2 place;
  glm::dvec3 weights;  ///< Of the triangle's corners.
  /// What the side that leaves it runs along: the edge that leaves this corner of the triangle, or
  /// else a side of the rectangle.
  std::optional<int> edge;
};

/// Convex, and wound as its triangle is.
using Piece = std::vector<PieceCorner>;

/// Each corner is worked out from the triangle and the line that cuts it, and from no earlier
/// corner. So two pieces that meet at a corner agree on it exactly. `piece` is empty if they miss.
void cut_piece(const ChartedMesh& mesh, std::uint32_t triangle, const glm::dvec2& low,
               const glm::dvec2& high, Piece& piece);

/// How far along an edge it crosses the line on which a place's `axis` is `line`.
inline double share_at(const std::array<glm::dvec2, 2>& ends, int axis, double line) {
  return (line - ends[0][axis]) / (ends[1][axis] - ends[0][axis]);
}

/// The places of ChartedMesh::ends_of.
std::array<glm::dvec2, 2> edge_places(const ChartedMesh& mesh, std::uint32_t corner);

/// So far along the edge that leaves a corner, from the first of its ends.
PieceCorner on_edge(const ChartedMesh& mesh, std::uint32_t corner, double share);
PieceCorner within_triangle(const ChartedMesh& mesh, std::uint32_t triangle,
                            const glm::dvec2& place);

}  // namespace ffnoise::cache
