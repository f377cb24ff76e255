#include "multipass/geometry/sight.hpp"

#include <algorithm>
#include <cmath>

namespace ffnoise {
namespace {

constexpr double wanted_samples = 128;

bool reaches_an_edge(const Rect& rect, const Rect& viewport) {
  return rect.x <= viewport.x || rect.y <= viewport.y ||
         rect.x + rect.width >= viewport.x + viewport.width ||
         rect.y + rect.height >= viewport.y + viewport.height;
}

Box box_in_view(const Surface& surface, std::optional<Faces> hiding) {
  if (!reaches_an_edge(surface.rect, surface.view.viewport)) return surface.material_bounds;
  Box box;
  const auto include = [&](const Polygon& piece) {
    for (const Corner& corner : piece) box.include(corner.in_material);
  };
  if (surface.flat) {
    include(*surface.flat);
  } else if (hiding) {
    const std::vector<std::uint32_t> shown = unhidden_indices(surface, *hiding);
    const auto corner = [&](std::size_t i) {
      return Corner{surface.positions[shown[i]], surface.coordinates[shown[i]]};
    };
    for (std::size_t i = 0; i < shown.size(); i += 3)
      include(surface.visible({corner(i), corner(i + 1), corner(i + 2)}));
  } else {
    for (std::size_t first = 0; first < surface.corner_count; first += 3) {
      const Polygon triangle = surface.triangle(first);
      if (!surface.misses(triangle)) include(surface.visible(triangle));
    }
  }
  return box.low.x <= box.high.x ? box : surface.material_bounds;
}

Sight::Census census_of(const Surface& surface) {
  std::vector<std::pair<std::size_t, double>> in_view;
  double all_area = 0;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const Polygon triangle = surface.triangle(first);
    if (surface.misses(triangle)) continue;
    in_view.emplace_back(first, glm::length(triangle.area(&Corner::position)));
    all_area += in_view.back().second;
  }
  Sight::Census census;
  glm::dvec2 front_and_back(0);
  double due = 0.5;
  for (const auto& [first, area] : in_view) {
    // Half of the samples go by number, and half by area.
    const double chance = std::min(
        wanted_samples / 2 *
            (1 / static_cast<double>(in_view.size()) + (all_area > 0 ? area / all_area : 0)),
        1.0);
    if ((due += chance) < 1) continue;
    due -= 1;
    const Polygon visible = surface.visible(surface.triangle(first));
    const double pixels =
        visible.empty() ? 0 : surface.on_screen(visible).area(&Corner::in_material).z;
    if (!std::isfinite(pixels)) continue;
    census.samples.push_back({surface.triangle(first), visible, std::abs(pixels), 1 / chance});
    front_and_back[pixels < 0 ? 1 : 0] += std::abs(pixels) / chance;
  }
  census.fragments = front_and_back.x + front_and_back.y;
  census.covered = std::min(std::max(front_and_back.x, front_and_back.y),
                            static_cast<double>(surface.rect.area()));
  return census;
}

}  // namespace

const Box& Sight::box() const {
  return box_ ? *box_ : box_.emplace(box_in_view(surface_, hiding_));
}

const std::vector<PixelSample>& Sight::pixels() const {
  return pixels_ ? *pixels_ : pixels_.emplace(sample_pixels(surface_));
}

const Sight::Census& Sight::census() const {
  return census_ ? *census_ : census_.emplace(census_of(surface_));
}

}  // namespace ffnoise
