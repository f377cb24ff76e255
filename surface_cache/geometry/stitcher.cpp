#include "surface_cache/geometry/stitcher.hpp"

#include <algorithm>

namespace ffnoise::cache {
namespace {

BakedVertex mixed(const std::array<const BakedVertex*, 3>& corners, const glm::dvec3& weights) {
  glm::dvec3 position(0);
  glm::dvec3 normal(0);
  glm::dvec3 tangent(0);
  double length = 0;
  int k = 0;
  for (const BakedVertex* corner : corners) {
    const double weight = weights[k++];
    position += weight * to_glm(corner->position);
    normal += weight * to_glm(corner->normal);
    length += weight * glm::length(to_glm(corner->normal));
    tangent += weight * glm::dvec3(corner->tangent[0], corner->tangent[1], corner->tangent[2]);
  }
  // A mean of normals is too short, and GL may not be told to mend that.
  const glm::vec3 along = unit_or_zero(tangent);
  return {floats_of(position),
          floats_of(unit_or_zero(normal) * length),
          {},
          {along.x, along.y, along.z, corners[0]->tangent[3]}};
}

}  // namespace

std::vector<LeafPart> Stitcher::parts_of(const Node& leaf, const Node& root) {
  const Square& square = leaf.square;
  find_neighbours_corners(square, root);
  std::vector<LeafPart> parts;
  for (const std::uint32_t triangle : leaf.triangles) {
    cut_piece(mesh_, triangle, square.low(), square.high(), piece_);
    if (piece_.empty()) continue;
    stitch(triangle, root);
    if (parts.empty() || parts.back().vertices.size() + stitched_.size() >= most_part_vertices) {
      parts.emplace_back();
      ++part_number_;
    }
    add_triangles(triangle, square, parts.back());
  }
  return parts;
}

/// They are sorted, so that those on any one side follow each other along it.
void Stitcher::find_neighbours_corners(const Square& square, const Node& root) {
  std::vector<glm::dvec2>& found = neighbours_corners_;
  found.clear();
  for_each_leaf_touching(root, square, [&](const Node& leaf) {
    if (leaf.square.level <= square.level) return;
    for (const glm::dvec2& corner : {leaf.square.low(), leaf.square.high()})
      found.push_back(glm::clamp(corner, square.low(), square.high()));
  });
  std::sort(found.begin(), found.end(), [](const glm::dvec2& a, const glm::dvec2& b) {
    return std::tie(a.x, a.y) < std::tie(b.x, b.y);
  });
  found.erase(std::unique(found.begin(), found.end()), found.end());
}

void Stitcher::stitch(std::uint32_t triangle, const Node& root) {
  stitched_.clear();
  for (std::size_t i = 0; i < piece_.size(); ++i) {
    const PieceCorner& from = piece_[i];
    const PieceCorner& to = piece_[i + 1 < piece_.size() ? i + 1 : 0];
    stitched_.push_back(from);
    if (from.edge) {
      stitch_edge(3 * triangle + static_cast<std::uint32_t>(*from.edge), from, to, root);
    } else {
      stitch_side(triangle, from, to);
    }
  }
}

void Stitcher::stitch_side(std::uint32_t triangle, const PieceCorner& from, const PieceCorner& to) {
  const int along = from.place.x == to.place.x ? 1 : 0;
  const auto [low, high] = std::minmax(from.place[along], to.place[along]);
  const auto first = static_cast<std::ptrdiff_t>(stitched_.size());
  for (const glm::dvec2& place : neighbours_corners_) {
    if (place[1 - along] == from.place[1 - along] && place[along] > low && place[along] < high)
      stitched_.push_back(within_triangle(mesh_, triangle, place));
  }
  if (from.place[along] > to.place[along]) std::reverse(stitched_.begin() + first, stitched_.end());
}

void Stitcher::stitch_edge(std::uint32_t corner, const PieceCorner& from, const PieceCorner& to,
                           const Node& root) {
  std::vector<double> shares;
  const auto share_of = [&](const PieceCorner& point) {
    return point.weights[static_cast<int>(mesh_.ends_of(corner)[1] % 3)];
  };
  mesh_.for_each_across_a_seam(corner, [&](std::uint32_t other) {
    const auto [low, high] = std::minmax({share_of(from), share_of(to)});
    for_each_leaf_along(root, edge_places(mesh_, other), low, high,
                        [&, low = low](const Node& /*leaf*/, double share) {
                          if (share > low) shares.push_back(share);
                        });
  });
  if (shares.empty()) return;
  std::sort(shares.begin(), shares.end());
  shares.erase(std::unique(shares.begin(), shares.end()), shares.end());
  if (share_of(from) > share_of(to)) std::reverse(shares.begin(), shares.end());
  for (const double share : shares) stitched_.push_back(on_edge(mesh_, corner, share));
}

/// A fan. If three corners lie on a line it starts from the middle, so that no triangle is flat.
void Stitcher::add_triangles(std::uint32_t triangle, const Square& square, LeafPart& part) {
  const bool from_the_middle = stitched_.size() > piece_.size();
  PieceCorner hub = stitched_[0];
  if (from_the_middle) {
    hub = {glm::dvec2(0), glm::dvec3(0), std::nullopt};
    for (const PieceCorner& corner : piece_) {
      hub.place += corner.place / static_cast<double>(piece_.size());
      hub.weights += corner.weights / static_cast<double>(piece_.size());
    }
  }
  const std::uint16_t middle = add_vertex(triangle, hub, square, part);
  const std::uint16_t first =
      add_vertex(triangle, stitched_[from_the_middle ? 0 : 1], square, part);
  std::uint16_t last = first;
  const auto add = [&](std::uint16_t next) {
    for (const std::uint16_t index : {middle, last, next}) part.indices.push_back(index);
    last = next;
  };
  for (std::size_t i = from_the_middle ? 1 : 2; i < stitched_.size(); ++i)
    add(add_vertex(triangle, stitched_[i], square, part));
  if (from_the_middle) add(first);
}

std::uint16_t Stitcher::add_vertex(std::uint32_t triangle, const PieceCorner& corner,
                                   const Square& square, LeafPart& part) {
  const std::uint32_t* three = &mesh_.corners()[std::size_t{3} * triangle];
  const std::vector<BakedVertex>& vertices = mesh_.vertices();
  const auto index = static_cast<std::uint16_t>(part.vertices.size());
  if (largest(corner.weights) == 1) {
    const std::uint32_t vertex = three[largest_axis(corner.weights)];
    Known& known = known_[vertex];
    if (known.part == part_number_) return known.index;
    known = {part_number_, index};
    part.vertices.push_back(vertices[vertex]);
  } else {
    part.vertices.push_back(
        mixed({&vertices[three[0]], &vertices[three[1]], &vertices[three[2]]}, corner.weights));
  }
  const glm::vec2 uv = square.texel_of(corner.place) / double{tile_side};
  part.vertices.back().uv = {uv.x, uv.y};
  if (const std::vector<glm::vec2>& uvs = mesh_.own_uvs(); !uvs.empty()) {
    part.own_uvs.emplace_back(glm::dmat3x2(uvs[three[0]], uvs[three[1]], uvs[three[2]]) *
                              corner.weights);
  }
  return index;
}

}  // namespace ffnoise::cache
