#include "surface_cache/geometry/quadtree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "surface_cache/roughness.hpp"

namespace ffnoise::cache {
namespace {

Indices reaching(const ChartedMesh& mesh, const Indices& triangles, const Square& square) {
  const double reach = square.side() * tile_reach / square_side;
  const glm::dvec2 low = square.low() - reach;
  const glm::dvec2 high = square.high() + reach;
  Indices near;
  Piece piece;
  for (const std::uint32_t triangle : triangles) {
    const glm::dmat3x2 t = mesh.places_of(triangle);
    const glm::dvec2 least = glm::min(t[0], glm::min(t[1], t[2]));
    const glm::dvec2 most = glm::max(t[0], glm::max(t[1], t[2]));
    if (least.x > high.x || least.y > high.y || most.x < low.x || most.y < low.y) continue;
    // A small one's box will do for it.
    const bool large = glm::distance(least, most) > 2 * reach;
    if (large) cut_piece(mesh, triangle, low, high, piece);
    if (!large || !piece.empty()) near.push_back(triangle);
  }
  return near;
}

}  // namespace

Quadtree::Quadtree(const ChartedMesh& mesh) : mesh_(mesh), stitcher_(mesh) {
  root_.triangles.resize(mesh.triangle_count());
  std::iota(root_.triangles.begin(), root_.triangles.end(), 0);
  make_leaf(root_);
}

Node& Quadtree::node_at(const Square& square) {
  Node* node = &root_;
  for (int level = 1; level <= square.level; ++level)
    node = &node->children.at(square.ancestor(level).number());
  return *node;
}

double Quadtree::roughness_at(const Square& leaf, int level) const {
  const Node* node = &root_;
  double roughness = root_.roughness.value_or(0);
  for (int next = 1; next <= level; ++next) {
    roughness /= 2;
    if (next > leaf.level) continue;
    node = &node->children[leaf.ancestor(next).number()];
    roughness = node->roughness.value_or(roughness);
  }
  return roughness;
}

bool Quadtree::note_roughness(const Square& square, double roughness) {
  const bool seemed_smooth = roughness_at(square, square.level) <= smooth;
  std::optional<double>& known = node_at(square).roughness;
  known = std::max(known.value_or(0), roughness);
  return seemed_smooth && roughness > smooth;
}

void Quadtree::make_leaf(Node& node) {
  node.children = {};
  node.parts = stitcher_.parts_of(node, root_);
  node.patches = patches_of(node.parts);
  node.stale = false;
  node.box = {};
  for (const LeafPart& part : node.parts) {
    for (const BakedVertex& vertex : part.vertices) node.box.include(to_glm(vertex.position));
  }
}

void Quadtree::split(Node& leaf) {
  unsettle_neighbours(leaf);
  leaf.parts = {};
  leaf.patches = {};
  leaf.children.resize(4);
  int number = 0;
  for (Node& child : leaf.children) {
    child.square = leaf.square.quarter(number++);
    child.triangles = reaching(mesh_, leaf.triangles, child.square);
  }
  for (Node& child : leaf.children) make_leaf(child);
}

void Quadtree::prune(Node& node, const std::function<bool(const Node&)>& keeps) {
  if (node.children.empty()) return;
  for (Node& child : node.children) prune(child, keeps);
  if (std::any_of(node.children.begin(), node.children.end(),
                  [&](const Node& child) { return !child.children.empty() || keeps(child); }))
    return;
  unsettle_neighbours(node);
  make_leaf(node);
}

void Quadtree::unsettle_neighbours(const Node& node) {
  cracked_ = true;
  for_each_leaf_touching(root_, node.square, [&](Node& leaf) {
    // A finer one has a corner already wherever this node's quarters meet.
    if (leaf.square.level <= node.square.level) leaf.stale = true;
  });
  for (const std::uint32_t triangle : node.triangles) {
    for (std::uint32_t corner = 3 * triangle; corner < 3 * triangle + 3; ++corner) {
      mesh_.for_each_across_a_seam(corner, [&](std::uint32_t other) {
        for_each_leaf_along(root_, edge_places(mesh_, other), 0, 1,
                            [](Node& leaf, double /*share*/) { leaf.stale = true; });
      });
    }
  }
}

void Quadtree::close_cracks() {
  if (!std::exchange(cracked_, false)) return;
  for_each_leaf_touching(root_, root_.square, [&](Node& leaf) {
    if (std::exchange(leaf.stale, false)) leaf.parts = stitcher_.parts_of(leaf, root_);
  });
}

void Quadtree::follow_the_mesh(Node& node) {
  if (node.children.empty()) return make_leaf(node);
  node.box = {};
  for (Node& child : node.children) {
    follow_the_mesh(child);
    node.box = {glm::min(node.box.low, child.box.low), glm::max(node.box.high, child.box.high)};
  }
}

}  // namespace ffnoise::cache
