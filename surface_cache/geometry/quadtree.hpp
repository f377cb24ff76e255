// A mesh, cut into the leaves of a quadtree. A leaf can be drawn with the tile of its own square,
// or with that of any square above it, so the cut need not change when tiles come and go.
#pragma once

#include <functional>

#include "surface_cache/geometry/stitcher.hpp"

namespace ffnoise::cache {

class Quadtree {
 public:
  /// The mesh must outlive it.
  explicit Quadtree(const ChartedMesh& mesh);

  [[nodiscard]] Node& root() { return root_; }
  [[nodiscard]] const Node& root() const { return root_; }
  /// The tree must reach that square.
  [[nodiscard]] Node& node_at(const Square& square);
  /// Of the square of that level over a leaf, or of those within it. Until one has been painted, it
  /// is guessed to be half of its parent's.
  [[nodiscard]] double roughness_at(const Square& leaf, int level) const;

  /// Of a tile that has been painted. Says whether it was taken to be smooth, and is not.
  bool note_roughness(const Square& square, double roughness);

  void split(Node& leaf);
  /// Joins four leaves into one wherever none of them is to be kept.
  void prune(const std::function<bool(const Node&)>& keeps) { prune(root_, keeps); }
  /// Comes after those two, and before the leaves are drawn.
  void close_cracks();
  /// After the mesh has been bent.
  void follow_the_mesh() { follow_the_mesh(root_); }

 private:
  void prune(Node& node, const std::function<bool(const Node&)>& keeps);
  void follow_the_mesh(Node& node);
  void make_leaf(Node& node);
  void unsettle_neighbours(const Node& node);

  const ChartedMesh& mesh_;
  Stitcher stitcher_;
  Node root_;
  bool cracked_ = false;
};

}  // namespace ffnoise::cache
