#include "surface_cache/geometry/piece.hpp"

#include <algorithm>

#include "atlas/planar.hpp"

namespace ffnoise::cache {
namespace {

/// Where the side that leaves `from` crosses a line.
PieceCorner crossing(const ChartedMesh& mesh, std::uint32_t triangle, const PieceCorner& from,
                     int axis, double line) {
  if (!from.edge) {
    glm::dvec2 place = from.place;
    place[axis] = line;
    return within_triangle(mesh, triangle, place);
  }
  const std::uint32_t corner = 3 * triangle + static_cast<std::uint32_t>(*from.edge);
  PieceCorner cut = on_edge(mesh, corner, share_at(edge_places(mesh, corner), axis, line));
  cut.place[axis] = line;
  return cut;
}

/// Keeps what is above the line, or with a `sign` of -1 below it. Sutherland and Hodgman,
/// "Reentrant Polygon Clipping".
void clip(const ChartedMesh& mesh, std::uint32_t triangle, int axis, double line, double sign,
          Piece& piece) {
  const auto kept = [&](const PieceCorner& corner) {
    return sign * corner.place[axis] >= sign * line;
  };
  if (std::all_of(piece.begin(), piece.end(), kept)) return;
  const std::size_t count = piece.size();
  for (std::size_t i = 0; i < count; ++i) {
    const PieceCorner from = piece[i];
    if (kept(from)) piece.push_back(from);
    if (kept(from) == kept(piece[(i + 1) % count])) continue;
    piece.push_back(crossing(mesh, triangle, from, axis, line));
    if (kept(from)) piece.back().edge.reset();
  }
  piece.erase(piece.begin(), piece.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace

std::array<glm::dvec2, 2> edge_places(const ChartedMesh& mesh, std::uint32_t corner) {
  const auto [first, second] = mesh.ends_of(corner);
  return {mesh.place_at(first), mesh.place_at(second)};
}

PieceCorner on_edge(const ChartedMesh& mesh, std::uint32_t corner, double share) {
  const auto [first, second] = mesh.ends_of(corner);
  PieceCorner point{glm::mix(mesh.place_at(first), mesh.place_at(second), share), glm::dvec3(0),
                    static_cast<int>(corner % 3)};
  point.weights[static_cast<int>(first % 3)] = 1 - share;
  point.weights[static_cast<int>(second % 3)] = share;
  return point;
}

PieceCorner within_triangle(const ChartedMesh& mesh, std::uint32_t triangle,
                            const glm::dvec2& place) {
  const glm::dvec3 areas = glm::abs(opposite_areas(mesh.places_of(triangle), place)) + 1e-300;
  return {place, areas / total(areas), std::nullopt};
}

void cut_piece(const ChartedMesh& mesh, std::uint32_t triangle, const glm::dvec2& low,
               const glm::dvec2& high, Piece& piece) {
  const glm::dmat3x2 t = mesh.places_of(triangle);
  piece = {{t[0], {1, 0, 0}, 0}, {t[1], {0, 1, 0}, 1}, {t[2], {0, 0, 1}, 2}};
  for (int axis = 0; axis < 2; ++axis) {
    clip(mesh, triangle, axis, low[axis], 1, piece);
    clip(mesh, triangle, axis, high[axis], -1, piece);
  }
}

}  // namespace ffnoise::cache
