// Triangles cut along the borders of Worley's cells. A point's cell is convex: it is what is left
// when all that is nearer to each other point has been cut away. So its share of a triangle is a
// convex piece, and the points that bound that piece lead on to the pieces beside it.
#pragma once

#include "multipass/geometry/surface.hpp"
#include "noise/scatter.hpp"

namespace ffnoise {

/// Draws each point's piece of each triangle, in the point's own grey. The pieces are not the
/// object's own triangles, so a pixel may be drawn twice, and one beside the object once.
struct CellDraw {
  Scatter points;
  glm::dmat4 to_lattice;
  double faded_footprint;  ///< As a SplatDraw's.
};

/// Calls `visit(piece, level)`.
void for_each_cell_piece(const CellDraw& draw, const Surface& surface,
                         const std::function<void(const Polygon&, double)>& visit);

/// About how many that makes of one piece in the lattice.
double count_cell_pieces(const Polygon& piece);

}  // namespace ffnoise
