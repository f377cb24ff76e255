#include "surface_cache/frame_batches.hpp"

#include <algorithm>

#include "atlas/draw/shading.hpp"

namespace ffnoise::cache {
namespace {

CrossFade textures_of(const Rendering& rendering, std::uint64_t frame) {
  KeyFrame& earlier = rendering.earlier->second;
  KeyFrame& later = rendering.later->second;
  earlier.drawn = later.drawn = frame;
  return {&earlier.textures, &later != &earlier ? &later.textures : nullptr,
          static_cast<float>(rendering.later_share)};
}

}  // namespace

/// A few vertices are copied sooner than GL is told of other arrays.
bool FrameBatches::is_sent_as_it_is(const LeafPart& part, const Leaf& leaf) {
  return leaf.tile.level == leaf.node->square.level && part.vertices.size() >= 256;
}

const std::vector<DrawBatch>& FrameBatches::gather(CachedSurface& surface,
                                                   const Viewpoint& viewpoint, Side side,
                                                   const Moment& moment, std::uint64_t frame) {
  leaves_.clear();
  std::size_t vertices = 0;
  std::size_t indices = 0;
  viewpoint.for_each_leaf(surface.tree.root(), side, [&](const Node& leaf, const Glimpse& glimpse) {
    const std::optional<ShownTile> tile = surface.tile_to_draw(leaf.square, glimpse, moment);
    leaves_.push_back(tile ? Leaf{&leaf, tile->square, textures_of(tile->rendering, frame)}
                           : Leaf{&leaf, {}, {&surface.base.value()}});
    for (const LeafPart& part : leaf.parts) {
      if (is_sent_as_it_is(part, leaves_.back())) continue;
      vertices += part.vertices.size();
      indices += part.indices.size();
    }
  });
  std::stable_sort(leaves_.begin(), leaves_.end(),
                   [](const Leaf& a, const Leaf& b) { return a.tile < b.tile; });

  // The batches point into the arrays, which must not move.
  batches_.clear();
  arrays_.vertices.clear();
  arrays_.own_uvs.clear();
  arrays_.indices.clear();
  arrays_.vertices.reserve(vertices);
  arrays_.own_uvs.reserve(surface.mesh.own_uvs().empty() ? 0 : vertices);
  arrays_.indices.reserve(indices);
  const glm::dvec3 mean = mean_color(surface.base_texels);
  for (const Leaf& leaf : leaves_) {
    for (const LeafPart& part : leaf.node->parts) {
      if (!is_sent_as_it_is(part, leaf)) add(part, leaf, mean);
    }
  }
  for (const Leaf& leaf : leaves_) {
    for (const LeafPart& part : leaf.node->parts) {
      if (!is_sent_as_it_is(part, leaf)) continue;
      batches_.push_back({part.vertices.data(),
                          part.vertices.size(),
                          part.own_uvs.empty() ? nullptr : &part.own_uvs[0].x,
                          part.indices.data(),
                          mean,
                          {{0, part.indices.size(), leaf.textures}}});
    }
  }
  return batches_;
}

void FrameBatches::add(const LeafPart& part, const Leaf& leaf, const glm::dvec3& mean) {
  auto& [vertices, own_uvs, indices] = arrays_;
  const std::size_t first_vertex = vertices.size();
  const std::size_t first_index = indices.size();
  vertices.insert(vertices.end(), part.vertices.begin(), part.vertices.end());
  own_uvs.insert(own_uvs.end(), part.own_uvs.begin(), part.own_uvs.end());
  indices.insert(indices.end(), part.indices.begin(), part.indices.end());
  if (batches_.empty() ||
      batches_.back().vertex_count + part.vertices.size() > most_part_vertices) {
    batches_.push_back({&vertices[first_vertex],
                        0,
                        own_uvs.empty() ? nullptr : &own_uvs[first_vertex].x,
                        &indices[first_index],
                        mean,
                        {}});
  }
  DrawBatch& batch = batches_.back();

  const Square& square = leaf.node->square;
  const auto scale = static_cast<float>(square.side() / leaf.tile.side());
  const glm::vec2 start =
      (leaf.tile.texel_of(square.low()) - double{scale} * tile_border) / double{tile_side};
  for (std::size_t i = first_vertex; i < vertices.size(); ++i) {
    std::array<float, 2>& uv = vertices[i].uv;
    uv = {start.x + scale * uv[0], start.y + scale * uv[1]};
  }
  const auto before = static_cast<std::uint16_t>(batch.vertex_count);
  for (std::size_t i = first_index; i < indices.size(); ++i) indices[i] += before;
  batch.vertex_count += part.vertices.size();

  std::vector<DrawBatch::Run>& runs = batch.runs;
  if (runs.empty() || runs.back().textures.earlier != leaf.textures.earlier)
    runs.push_back({runs.empty() ? 0 : runs.back().first + runs.back().count, 0, leaf.textures});
  runs.back().count += part.indices.size();
}

}  // namespace ffnoise::cache
