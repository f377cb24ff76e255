#include "multipass/geometry/sight.hpp"

#include <algorithm>
#include <cmath>

#include "core/hash.hpp"

namespace ffnoise {
namespace {

constexpr double wanted_samples = 128;
/// Triangles that are tried for pixels at first, and at most, until enough of them are in view.
constexpr std::size_t first_tries = 96;
constexpr std::size_t most_tries = 6144;
constexpr std::size_t enough_in_view = 16;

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

/// One triangle at random from each run of `stride`. A share is negative on a back face.
std::vector<PixelSample> sample_runs(const Surface& surface, std::size_t stride) {
  const std::size_t triangles = surface.corner_count / 3;
  std::vector<PixelSample> samples;
  for (std::size_t run = 0; run < triangles; run += stride) {
    const std::size_t count = std::min(stride, triangles - run);
    const std::size_t first = 3 * (run + static_cast<std::size_t>(scramble(run) % count));
    const Polygon seen = surface.on_screen(surface.visible(surface.triangle(first)));
    if (seen.empty()) continue;
    const glm::dmat3 to_weights = glm::inverse(surface.window_corners(first));
    glm::dvec2 middle(0);
    for (const Corner& corner : seen)
      middle += glm::dvec2(corner.in_material) / static_cast<double>(seen.size());
    const glm::dvec3 weights = to_weights * glm::dvec3(middle, 1);
    const auto change = [&](const glm::dvec3& by) {
      return (by - weights * (total(by) / total(weights))) / total(weights);
    };
    const glm::dmat2x3 steps(change(to_weights[0]), change(to_weights[1]));
    const double pixels = seen.area(&Corner::in_material).z * static_cast<double>(count);
    if (std::isfinite(total(steps[0] + steps[1]) + pixels)) {
      samples.push_back({surface.material_corners(first) * steps, surface.uv_corners(first) * steps,
                         pixels / static_cast<double>(surface.view.viewport.area())});
    }
  }
  return samples;
}

std::vector<PixelSample> sample_pixels(const Surface& surface) {
  const std::size_t triangles = surface.corner_count / 3;
  std::vector<PixelSample> samples;
  for (std::size_t tries = first_tries; tries <= most_tries; tries *= 4) {
    samples = sample_runs(surface, triangles / tries + 1);
    if (samples.size() >= enough_in_view || tries > triangles) break;
  }
  // A closed mesh covers each of its pixels with a front face and a back one.
  glm::dvec2 front_and_back(0);
  for (const PixelSample& sample : samples)
    front_and_back[sample.share < 0 ? 1 : 0] += std::abs(sample.share);
  const double rect =
      static_cast<double>(surface.rect.area()) / static_cast<double>(surface.view.viewport.area());
  const double covered = std::min(std::max(front_and_back.x, front_and_back.y), rect);
  for (PixelSample& sample : samples)
    sample.share =
        std::abs(sample.share) * covered / std::max(front_and_back.x + front_and_back.y, 1e-300);
  return samples;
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
