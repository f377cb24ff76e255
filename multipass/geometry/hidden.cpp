#include "multipass/geometry/hidden.hpp"

#include <algorithm>

#include "noise/texels.hpp"

namespace ffnoise {
namespace {

/// Several steps of a 16-bit depth buffer.
constexpr float depth_margin = 2e-4F;

/// Pixels from the middle of the rectangle's first, and depth. Nothing, if it may be clipped.
std::optional<glm::mat3> in_window(const Surface& surface, std::size_t first) {
  const Rect& port = surface.view.viewport;
  const glm::dvec2 half = glm::dvec2(port.width, port.height) / 2.0;
  const glm::dvec2 middle =
      half + glm::dvec2(port.x - surface.rect.x, port.y - surface.rect.y) - 0.5;
  glm::mat3 corners(0);
  for (int k = 0; k < 3; ++k) {
    const glm::vec3 position = surface.positions[surface.vertex(first++)];
    const glm::dvec4 clip = surface.to_clip * glm::dvec4(position, 1);
    const glm::dvec2 pixel = middle + half * glm::dvec2(clip) / clip.w;
    if (!(std::abs(clip.z) < clip.w && std::abs(pixel.x) + std::abs(pixel.y) < 1e5))
      return std::nullopt;
    corners[k] = {pixel, clip.z / clip.w};
  }
  return corners;
}

Rect pixels_around(const glm::mat3& corners, float margin, const Rect& rect) {
  const glm::ivec2 low(glm::ceil(glm::min(corners[0], glm::min(corners[1], corners[2])) - margin));
  const glm::ivec2 high(
      glm::floor(glm::max(corners[0], glm::max(corners[1], corners[2])) + margin));
  return intersection({0, 0, rect.width, rect.height},
                      {low.x, low.y, high.x - low.x + 1, high.y - low.y + 1});
}

/// With the depth of its farthest corner, which hides no more than the triangle does.
void cover(const glm::mat3& corners, const Rect& rect, std::vector<float>& depths) {
  const float depth = std::max({corners[0].z, corners[1].z, corners[2].z});
  const Rect box = pixels_around(corners, 0, rect);
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < box.x + box.width; ++x) {
      const glm::vec3 across =
          glm::vec3(corners[0].x, corners[1].x, corners[2].x) - static_cast<float>(x);
      const glm::vec3 up =
          glm::vec3(corners[0].y, corners[1].y, corners[2].y) - static_cast<float>(y);
      const glm::vec3 sides = glm::cross(across, up);
      if (std::min({sides.x, sides.y, sides.z}) < 0 && std::max({sides.x, sides.y, sides.z}) > 0)
        continue;
      float& nearest = depths[index_of({x, y}, rect.width)];
      nearest = std::min(nearest, depth);
    }
  }
}

bool is_covered(const glm::mat3& corners, const Rect& rect, const std::vector<float>& depths) {
  const float depth = std::min({corners[0].z, corners[1].z, corners[2].z}) - depth_margin;
  const Rect box = pixels_around(corners, 1, rect);
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < box.x + box.width; ++x) {
      if (depths[index_of({x, y}, rect.width)] >= depth) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<bool> find_hidden(const Surface& surface) {
  std::vector<float> depths(surface.rect.area(), 1);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    if (const auto corners = in_window(surface, first)) cover(*corners, surface.rect, depths);
  }
  std::vector<bool> hidden;
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const auto corners = in_window(surface, first);
    hidden.push_back(corners && is_covered(*corners, surface.rect, depths));
  }
  return hidden;
}

}  // namespace ffnoise
