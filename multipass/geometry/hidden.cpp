#include "multipass/geometry/hidden.hpp"

#include <algorithm>

#include "core/texels.hpp"

namespace ffnoise {
namespace {

/// Several steps of a 16-bit depth buffer.
constexpr float depth_margin = 2e-4F;
/// In pixels. Farther out, single precision cannot place an edge.
constexpr float farthest_corner = 1e5;

/// A triangle in the coordinates of Surface::to_pixels.
struct Outline {
  glm::vec3 a, b, c;

  [[nodiscard]] glm::vec3 low() const { return glm::min(a, glm::min(b, c)); }
  [[nodiscard]] glm::vec3 high() const { return glm::max(a, glm::max(b, c)); }
  /// Positive if it runs anticlockwise.
  [[nodiscard]] float twice_area() const {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  }
};

class DepthBuffer {
 public:
  explicit DepthBuffer(const Rect& rect)
      : size_(rect.width, rect.height), depths_(rect.area(), 1) {}

  /// With the depth of its farthest corner, which hides no more than the triangle does.
  /// `winding` is the sign of its area.
  void cover(const Outline& t, float winding) {
    const glm::vec3 high = t.high();
    const auto [first, last] = pixels_between(t.low(), high, 0, size_);
    const glm::vec3 xs = glm::vec3(t.a.x, t.b.x, t.c.x) * winding;
    for (int y = first.y; y <= last.y; ++y) {
      const glm::vec3 ys = glm::vec3(t.a.y, t.b.y, t.c.y) - static_cast<float>(y);
      float* row = &depths_[index_of({0, y}, size_.x)];
      for (int x = first.x; x <= last.x; ++x) {
        const glm::vec3 sides = glm::cross(xs - static_cast<float>(x) * winding, ys);
        // Which pixels are inside cannot be foreseen, so this does without a branch.
        const auto outside = static_cast<float>(std::min(sides.x, std::min(sides.y, sides.z)) < 0);
        row[x] = std::min(row[x], high.z + 2 * outside);
      }
    }
  }

  /// Each pixel takes the greatest depth of itself and its eight neighbours.
  void spread() {
    std::vector<float> before;
    for (const std::size_t step : {std::size_t{1}, static_cast<std::size_t>(size_.x)}) {
      before = depths_;
      for (std::size_t i = step; i < before.size(); ++i)
        depths_[i] = std::max(depths_[i], before[i - step]);
      for (std::size_t i = step; i < before.size(); ++i)
        depths_[i - step] = std::max(depths_[i - step], before[i]);
    }
  }

  [[nodiscard]] bool hides(const Outline& t) const {
    const glm::vec3 low = t.low();
    const auto [first, last] = pixels_between(low, t.high(), snap, size_);
    for (int y = first.y; y <= last.y; ++y) {
      const float* row = &depths_[index_of({0, y}, size_.x)];
      for (int x = first.x; x <= last.x; ++x) {
        if (row[x] >= low.z - depth_margin) return false;
      }
    }
    return true;
  }

 private:
  glm::ivec2 size_;
  std::vector<float> depths_;
};

}  // namespace

std::vector<std::uint32_t> unhidden_indices(const Surface& surface, Faces drawn) {
  Projected points = surface.projected(surface.to_pixels(surface.rect));
  for (glm::vec4& p : points.values) {
    // From here on w is 0 for a vertex that may be clipped.
    if (!(p.w > 0 && std::abs(p.z) < 1 && std::abs(p.x) + std::abs(p.y) < farthest_corner)) p.w = 0;
  }
  const auto outline_at = [&](std::size_t first) -> std::optional<Outline> {
    const glm::vec4& a = points[surface.vertex(first)];
    const glm::vec4& b = points[surface.vertex(first + 1)];
    const glm::vec4& c = points[surface.vertex(first + 2)];
    if (std::min(a.w, std::min(b.w, c.w)) == 0) return std::nullopt;
    return Outline{a, b, c};
  };

  // One winding does all the hiding. With no culling it is the one that is the nearer on the whole.
  if (drawn == Faces::all) {
    double nearness = 0;
    for (std::size_t first = 0; first < surface.corner_count; first += 3) {
      if (const auto t = outline_at(first)) nearness += t->twice_area() * (1 - t->a.z);
    }
    drawn = nearness < 0 ? Faces::clockwise : Faces::anticlockwise;
  }
  const float front = drawn == Faces::clockwise ? -1 : 1;
  DepthBuffer buffer(surface.rect);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const auto t = outline_at(first);
    if (t && t->twice_area() * front > 0) buffer.cover(*t, front);
  }
  buffer.spread();

  std::vector<std::uint32_t> indices;
  indices.reserve(surface.corner_count);
  for (std::size_t first = 0; first < surface.corner_count; first += 3) {
    const auto t = outline_at(first);
    if (t && buffer.hides(*t)) continue;
    for (std::size_t k = 0; k < 3; ++k) indices.push_back(surface.vertex(first + k));
  }
  return indices;
}

std::vector<std::uint32_t> unculled_indices(const Triangles& triangles, const glm::dmat4& to_clip,
                                            Faces drawn) {
  // The eye is the point whose x, y and w are 0. A triangle runs anticlockwise on the screen if its
  // plane has that point on its front.
  const glm::dvec4 eye = glm::inverse(to_clip)[2] * glm::determinant(to_clip) *
                         (drawn == Faces::clockwise ? -1.0 : 1.0);
  const VertexArray positions = array_of(triangles.positions, triangles.position_stride);
  std::vector<std::uint32_t> indices(triangles.index_count);
  std::size_t kept = 0;
  for (const std::uint32_t* three = triangles.indices;
       three != triangles.indices + triangles.index_count; three += 3) {
    const glm::dvec3 a = positions[three[0]];
    const glm::dvec3 normal =
        glm::cross(glm::dvec3(positions[three[1]]) - a, glm::dvec3(positions[three[2]]) - a);
    std::copy_n(three, 3, &indices[kept]);
    // A matrix with no inverse gives NaN, which keeps all.
    kept += glm::dot(normal, glm::dvec3(eye) - eye.w * a) < 0 ? 0U : 3U;
  }
  indices.resize(kept);
  return indices;
}

}  // namespace ffnoise
