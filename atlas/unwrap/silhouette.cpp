#include "atlas/unwrap/silhouette.hpp"

#include <algorithm>
#include <tuple>

#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// Cells are marked by adding 1 where a run starts and taking 1 where it ends. Summing along a row
/// then tells which are in any run.
class Runs {
 public:
  explicit Runs(const glm::ivec2& size)
      : size_(size), steps_(texel_count({size.x + 1, size.y, 1})) {}

  /// The cells that a square of side 2 `reach` touches as it slides along an edge.
  void sweep(const glm::dvec2& from, const glm::dvec2& to, double reach) {
    const auto [low, high] = from.y < to.y ? std::pair(from, to) : std::pair(to, from);
    const double slope = (high.x - low.x) / std::max(high.y - low.y, 1e-12);
    const double end = std::min<double>(high.y + reach, size_.y);
    for (int y = std::max(static_cast<int>(low.y - reach), 0); y < end; ++y) {
      const double first = low.x + slope * std::max(y - reach - low.y, 0.0);
      const double last = high.x - slope * std::max(high.y - (y + 1 + reach), 0.0);
      step(std::min(first, last) - reach, y, 1);
      step(std::max(first, last) + reach + 1, y, -1);
    }
  }

  /// A border runs anticlockwise, so along a row its inside starts where it runs down.
  void bound(const glm::dvec2& from, const glm::dvec2& to) {
    const auto [low, high] = std::minmax({from.y, to.y});
    for (int y = static_cast<int>(std::ceil(low - 0.5)); y + 0.5 < high; ++y)
      step(glm::mix(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y)), y, from.y > to.y ? 1 : -1);
  }

  [[nodiscard]] std::vector<Span> spans() const {
    std::vector<Span> found;
    found.reserve(static_cast<std::size_t>(size_.y));
    for (int y = 0; y < size_.y; ++y) {
      const int* row = &steps_[index_of({0, y}, size_.x + 1)];
      for (int x = 0, depth = 0; x <= size_.x; depth += row[x++]) {
        if (row[x] == 0) continue;
        if (depth == 0) found.push_back({x, y, 0});
        found.back().length = x - found.back().x;
      }
    }
    return found;
  }

 private:
  void step(double x, int y, int by) {
    steps_[index_of({glm::clamp(static_cast<int>(x), 0, size_.x), y}, size_.x + 1)] += by;
  }

  glm::ivec2 size_;
  std::vector<int> steps_;
};

}  // namespace

Silhouette silhouette_of(const Charts& charts, const Chart& chart, const glm::dvec2& rotation,
                         double gutter) {
  const auto cell_at = [&](std::uint32_t corner) {
    return rotated(charts.places[corner], rotation);
  };
  Box box;
  for (const std::uint32_t corner : chart.border) box.include({cell_at(corner), 0});
  Silhouette shape{
      glm::ceil(glm::dvec2(box.size()) + 2 * gutter), gutter - glm::dvec2(box.low), {}};
  Runs runs(shape.size);
  for (const std::uint32_t corner : chart.border) {
    const glm::dvec2 from = cell_at(corner) + shape.origin;
    const glm::dvec2 to = cell_at(next_corner(corner)) + shape.origin;
    runs.sweep(from, to, gutter);
    runs.bound(from, to);
  }
  shape.spans = runs.spans();
  std::sort(shape.spans.begin(), shape.spans.end(), [](const Span& a, const Span& b) {
    return std::tie(b.length, a.y, a.x) < std::tie(a.length, b.y, b.x);
  });
  return shape;
}

Silhouette upside_down(Silhouette shape) {
  shape.origin = glm::dvec2(shape.size) - shape.origin;
  for (Span& span : shape.spans)
    span = {shape.size.x - span.x - span.length, shape.size.y - 1 - span.y, span.length};
  return shape;
}

}  // namespace ffnoise
