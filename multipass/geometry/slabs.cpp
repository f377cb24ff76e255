#include "multipass/geometry/slabs.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "noise/cell.hpp"

namespace ffnoise {
namespace {

std::pair<std::int64_t, std::int64_t> planes_between(const Slabs& slabs, double z0, double z1) {
  // A plane whose slab the range only touches has the weight 0 there.
  const Cell ends = cell_of({z0 - slabs.high, slabs.low - z1, 0});
  return {ends.x + 1, -ends.y - 1};
}

/// Boxes that do not overlap and that hold a convex polygon of window coordinates.
std::vector<Rect> staircase(const Polygon& outline, const Surface& surface) {
  const Rect whole = surface.pixels_of(outline);
  if (whole.empty()) return {};
  const double waste =
      static_cast<double>(whole.area()) - glm::length(outline.area(&Corner::in_material));
  const int steps = 1 + static_cast<int>(std::sqrt(std::max(waste, 0.0) / pixels_worth_a_draw));
  std::vector<Rect> boxes;
  for (int step = 0; step < steps; ++step) {
    const int bottom = whole.y + whole.height * step / steps;
    const int top = whole.y + whole.height * (step + 1) / steps;
    const Rect box = intersection(surface.pixels_of(outline.between({0, 1, 0}, bottom, top)),
                                  {whole.x, bottom, whole.width, top - bottom});
    if (!box.empty()) boxes.push_back(box);
  }
  return boxes;
}

}  // namespace

std::pair<double, double> Slabs::range_of(const Polygon& piece) const {
  Box range;
  for (const Corner& corner : piece)
    range.include(glm::dvec3(glm::dot(to_z, {corner.in_material, 1})));
  return {range.low.x, range.high.x};
}

std::pair<std::int64_t, std::int64_t> Slabs::planes_in(const Box& box) const {
  const double middle = glm::dot(to_z, glm::dvec4(box.center(), 1));
  const double half = glm::dot(glm::abs(glm::dvec3(to_z)), box.size()) / 2;
  return planes_between(*this, middle - half, middle + half);
}

void for_each_slab(const Slabs& slabs, const Surface& surface,
                   const std::function<void(const SlabPart&)>& visit) {
  const auto planes_of = [&](const Polygon& piece) {
    const auto [least, greatest] = slabs.range_of(piece);
    return planes_between(slabs, least, greatest);
  };
  std::map<std::int64_t, std::vector<std::uint32_t>> small;
  for (std::size_t i = 0; i < surface.corner_count; i += 3) {
    const Polygon triangle = surface.triangle(i);
    const std::array<std::uint32_t, 3> vertices{surface.vertex(i), surface.vertex(i + 1),
                                                surface.vertex(i + 2)};
    auto [first, last] = planes_of(triangle);
    if (last - first >= 3) {
      const Polygon piece = surface.visible(triangle);
      if (piece.empty()) continue;
      std::tie(first, last) = planes_of(piece);
      const double pixels = glm::length(surface.on_screen(piece).area(&Corner::in_material));
      for (; pixels > pixels_worth_a_draw && first <= last; ++first) {
        const double start = static_cast<double>(first) - slabs.to_z.w;
        const Polygon strip = piece.between(slabs.to_z, start + slabs.low, start + slabs.high);
        visit({first,
               {vertices.begin(), vertices.end()},
               staircase(surface.on_screen(strip), surface)});
      }
    }
    for (; first <= last; ++first) {
      std::vector<std::uint32_t>& list = small[first];
      list.insert(list.end(), vertices.begin(), vertices.end());
    }
  }
  for (const auto& [plane, vertices] : small) visit({plane, vertices, {surface.rect}});
}

}  // namespace ffnoise
