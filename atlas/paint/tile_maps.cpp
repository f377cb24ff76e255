#include "atlas/paint/tile_maps.hpp"

#include <algorithm>
#include <functional>

#include "materials/bump.hpp"
#include "materials/layers.hpp"
#include "materials/own_lighting.hpp"

namespace ffnoise {
namespace {

using Slopes = std::vector<glm::dvec2>;
/// Of each of a tile's triangles.
using TileTangents = std::vector<glm::dmat2x3>;

/// The bump's slope along each tangent is that of materials/bump.hpp, under a light in that
/// direction.
Slopes paint_own_slopes(Brush& brush, const Tile& tile, const TileTangents& tangents,
                        const Material& material) {
  Slopes slopes(tile.owners.size(), glm::dvec2(0));
  if (material.bump.strength == 0) return slopes;
  for (const glm::dvec2& way : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
    const glm::dvec2 slide = way * bump_reach(material);
    TriangleOffsets offsets;
    offsets.reserve(tangents.size());
    for (const glm::dmat2x3& pair : tangents) offsets.push_back(pair * slide);
    const TileColors heights = brush.heights(tile, material, offsets);
    for (std::size_t i = 0; i < slopes.size(); ++i)
      slopes[i] -= way * (bump_gain(material.bump) * heights[i].r);
  }
  return slopes;
}

/// Its alpha times its opacity.
std::vector<double> paint_cover(Brush& brush, const Tile& tile, const Layer& layer) {
  std::vector<double> covers(tile.owners.size(), layer.opacity);
  if (!is_translucent(layer.material)) return covers;
  auto cover = covers.begin();
  for (const glm::vec4& color : brush.colors(tile, layer.material)) *cover++ *= color.a;
  return covers;
}

/// How far a bump's height of 1 is above that of 0, if its slopes are to be true.
double own_span(const Material& material) {
  return 2 * bump_reach(material) * bump_gain(material.bump);
}

/// With its layers.
double span_of(const Material& material) {
  double span = own_span(material);
  for (const Layer& layer : material.layers) {
    const double its = span_of(layer.material);
    span = layer.blend == LayerBlend::over ? std::max(span, its) : span + its * layer.opacity;
  }
  return span;
}

/// From the middle of the span.
std::vector<double> paint_own_heights(Brush& brush, const Tile& tile, const Material& material) {
  std::vector<double> heights(tile.owners.size(), 0);
  if (material.bump.strength == 0) return heights;
  const double span = own_span(material);
  auto height = heights.begin();
  for (const glm::vec4& grey : brush.heights(tile, material, {})) *height++ = span * (grey.r - 0.5);
  return heights;
}

/// The slopes or the heights of a material with its layers, from `paint_own(material)` of each.
template <class Value, class Function>
std::vector<Value> paint_relief(Brush& brush, const Tile& tile, const Material& material,
                                const Function& paint_own) {
  std::vector<Value> values = paint_own(material);
  bool bumped = material.bump.strength > 0;
  for (const Layer& layer : material.layers) {
    if (!changes_relief(layer, bumped)) continue;
    bumped = true;
    const std::vector<Value> its = paint_relief<Value>(brush, tile, layer.material, paint_own);
    const std::vector<double> covers = paint_cover(brush, tile, layer);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = relief_on(values[i], its[i], layer.blend, covers[i]);
  }
  return values;
}

}  // namespace

TileColors paint_normals(Brush& brush, const Tile& tile, const Material& material,
                         const glm::dvec3& to_light) {
  TileTangents tangents;
  tangents.reserve(tile.frames.size());
  for (const TexelFrame& frame : tile.frames) tangents.push_back(frame.tangents());
  const auto own_slopes = [&](const Material& one) {
    return paint_own_slopes(brush, tile, tangents, one);
  };
  const Slopes slopes = paint_relief<glm::dvec2>(brush, tile, material, own_slopes);
  TileColors normals(slopes.size());
  std::vector<glm::dvec2> ways;
  ways.reserve(tangents.size());
  for (const glm::dmat2x3& pair : tangents) ways.push_back(to_light * pair);
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    if (tile.owners[i] == nothing) continue;
    const double relief = 1 + glm::dot(slopes[i], ways[tile.owners[i]]);
    normals[i] = {0.5 + 0.5 * glm::normalize(glm::dvec3(slopes[i], 1)), relief / 2};
  }
  return normals;
}

TileColors paint_lighting_shares(Brush& brush, const Tile& tile, const Material& material) {
  std::vector<LightingShares> shares(tile.owners.size());
  std::size_t number = 0;
  for (const LayerChain& chain : own_lit_layers(material)) {
    std::vector<double> covers(shares.size(), 1);
    for (const Layer* layer : chain) {
      const std::vector<double> its = paint_cover(brush, tile, *layer);
      std::transform(its.begin(), its.end(), covers.begin(), covers.begin(), std::multiplies());
    }
    for (std::size_t i = 0; i < shares.size(); ++i) shares[i].cover(number, covers[i]);
    ++number;
  }
  TileColors texels;
  texels.reserve(shares.size());
  for (const LightingShares& one : shares) texels.emplace_back(one.of_layers());
  return texels;
}

TileColors paint_heights(Brush& brush, const Tile& tile, const Material& material) {
  const double span = span_of(material);
  TileColors texels;
  texels.reserve(tile.owners.size());
  const auto own_heights = [&](const Material& one) { return paint_own_heights(brush, tile, one); };
  for (const double height : paint_relief<double>(brush, tile, material, own_heights)) {
    const double level = std::round(65535 * glm::clamp(0.5 + height / span, 0.0, 1.0));
    texels.emplace_back(std::floor(level / 256) / 255, std::fmod(level, 256) / 255, 0, 1);
  }
  return texels;
}

}  // namespace ffnoise
