// The triangles that draw a leaf: the mesh's own, cut along the sides of its square.
//
// Where a vertex of one piece lies on a side of the next, GL's rounding would leave pixels between
// the two, or give some to both. So a side takes every vertex that a neighbour has on it, be that
// neighbour a finer leaf or a leaf across a seam.
#pragma once

#include "surface_cache/geometry/node.hpp"

namespace ffnoise::cache {

class Stitcher {
 public:
  explicit Stitcher(const ChartedMesh& mesh) : mesh_(mesh), known_(mesh.vertices().size()) {}

  std::vector<LeafPart> parts_of(const Node& leaf, const Node& root);

 private:
  /// One of the mesh's vertices, in the last part that took it.
  struct Known {
    std::uint32_t part = 0;
    std::uint16_t index = 0;
  };

  void find_neighbours_corners(const Square& square, const Node& root);
  void stitch(std::uint32_t triangle, const Node& root);
  void stitch_side(std::uint32_t triangle, const PieceCorner& from, const PieceCorner& to);
  void stitch_edge(std::uint32_t corner, const PieceCorner& from, const PieceCorner& to,
                   const Node& root);
  void add_triangles(std::uint32_t triangle, const Square& square, LeafPart& part);
  std::uint16_t add_vertex(std::uint32_t triangle, const PieceCorner& corner, const Square& square,
                           LeafPart& part);

  const ChartedMesh& mesh_;
  std::vector<Known> known_;
  std::uint32_t part_number_ = 0;
  // These are of the leaf and the piece in hand.
  std::vector<glm::dvec2> neighbours_corners_;
  Piece piece_;
  Piece stitched_;
};

}  // namespace ffnoise::cache
