#include "multipass/geometry/depth_tiles.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

/// For a triangle across many tiles, whose depths would say too little about any one.
class Slope {
 public:
  explicit Slope(const glm::mat3& corners)
      : to_shares_(glm::inverse(glm::dmat3(glm::dvec3(glm::vec2(corners[0]), 1),
                                           glm::dvec3(glm::vec2(corners[1]), 1),
                                           glm::dvec3(glm::vec2(corners[2]), 1)))),
        depths_(corners[0].z, corners[1].z, corners[2].z) {}

  /// The part of `span` that the triangle has in a tile. With no area it gives NaN, which cuts
  /// none.
  [[nodiscard]] DepthTiles::Span within(const glm::ivec2& tile, DepthTiles::Span span) const {
    const glm::dvec3 shares =
        to_shares_ * glm::dvec3(glm::dvec2(tile * DepthTiles::side) + DepthTiles::to_middle, 1);
    const glm::dvec3 across = to_shares_[0] * (DepthTiles::to_middle + snap);
    const glm::dvec3 up = to_shares_[1] * (DepthTiles::to_middle + snap);
    if (glm::any(glm::lessThan(shares + glm::abs(across) + glm::abs(up), glm::dvec3(0)))) return {};
    const double middle = glm::dot(depths_, shares);
    const double change = std::abs(glm::dot(depths_, across)) + std::abs(glm::dot(depths_, up));
    if (middle - change > span.low)
      span.low = static_cast<float>(std::min<double>(middle - change, span.high));
    if (middle + change < span.high)
      span.high = static_cast<float>(std::max<double>(middle + change, span.low));
    return span;
  }

 private:
  glm::dmat3 to_shares_;  ///< From a pixel to its barycentric coordinates.
  glm::dvec3 depths_;
};

/// Its corners are pixels and depth / w, which is what runs evenly across the screen.
void widen(DepthTiles& tiles, const glm::mat3& corners) {
  const glm::vec3 low = glm::min(corners[0], glm::min(corners[1], corners[2]));
  const glm::vec3 high = glm::max(corners[0], glm::max(corners[1], corners[2]));
  const auto [first_pixel, last_pixel] = pixels_between(low, high, snap, tiles.pixels());
  if (first_pixel.x > last_pixel.x || first_pixel.y > last_pixel.y) return;
  const glm::ivec2 first = first_pixel / DepthTiles::side;
  const glm::ivec2 last = last_pixel / DepthTiles::side;
  std::optional<Slope> slope;
  if (std::max(last.x - first.x, last.y - first.y) > 1) slope.emplace(corners);
  for (glm::ivec2 tile = first; tile.y <= last.y; ++tile.y) {
    for (tile.x = first.x; tile.x <= last.x; ++tile.x) {
      DepthTiles::Span own{low.z, high.z};
      if (slope) own = slope->within(tile, own);
      DepthTiles::Span& span = tiles.spans[index_of(tile, tiles.count.x)];
      span = {std::min(span.low, own.low), std::max(span.high, own.high)};
    }
  }
}

}  // namespace

DepthView::DepthView(const Surface& surface) {
  const Rect& rect = surface.rect;
  const glm::ivec2 before = glm::ivec2(rect.x, rect.y) % DepthTiles::side;
  area = {rect.x - before.x, rect.y - before.y, rect.width + before.x, rect.height + before.y};
  glm::dmat4 rows = glm::transpose(surface.to_pixels(area));
  const bool perspective = glm::dvec3(rows[3]) != glm::dvec3(0);
  const glm::dvec3 away =
      perspective ? rows[3] : glm::cross(glm::dvec3(rows[0]), glm::dvec3(rows[1]));
  const double range = glm::dot(glm::abs(away), surface.bounds.size());
  const double nearest = glm::dot(away, surface.bounds.center()) - range / 2;
  to_depth = glm::dvec4(away, -nearest) / range;
  nearest_w = rows[3].w + (perspective ? nearest : 0);
  w_range = perspective ? range : 0;
  rows[2] = to_depth;
  to_window = glm::transpose(rows);
}

DepthTiles::DepthTiles(const Surface& surface)
    : view(surface), count((pixels() + side - 1) / side), spans(index_of({run, count.y}, count.x)) {
  // Scaled so that depth / w is from 0 to 1 too.
  const double farthest_w = view.w(1);
  const Projected points = surface.projected(scaling({1, 1, farthest_w}) * view.to_window);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    widen(*this, {points[surface.vertex(first)], points[surface.vertex(first + 1)],
                  points[surface.vertex(first + 2)]});
  }
  const auto depth_of = [&](double over_w) {
    return static_cast<float>(over_w * view.nearest_w / (farthest_w - over_w * view.w_range));
  };
  for (Span& span : spans) {
    if (span.low <= span.high) span = {depth_of(span.low), depth_of(span.high)};
  }
}

}  // namespace ffnoise
