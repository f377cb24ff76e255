#include "stencil/screen_rect.hpp"

#include <vector>

namespace ffnoise {
namespace {

/// The corners of what is left of a box in front of the near plane, in clip coordinates.
std::vector<glm::dvec4> clipped_corners(const glm::dmat4& to_clip, const Box& bounds) {
  const std::array<glm::dvec3, 8> corners = bounds.corners();
  std::vector<glm::dvec4> kept;
  for (unsigned i = 0; i < corners.size(); ++i) {
    const glm::dvec4 a = to_clip * glm::dvec4(corners[i], 1);
    const double a_inside = a.z + a.w;
    if (a_inside < 0) continue;
    kept.push_back(a);
    for (const unsigned axis_bit : {1U, 2U, 4U}) {
      const glm::dvec4 b = to_clip * glm::dvec4(corners[i ^ axis_bit], 1);
      const double b_inside = b.z + b.w;
      if (b_inside < 0) kept.push_back(glm::mix(a, b, a_inside / (a_inside - b_inside)));
    }
  }
  return kept;
}

}  // namespace

Rect screen_rect(const View& view, const Box& bounds) {
  const std::vector<glm::dvec4> corners = clipped_corners(view.to_clip(), bounds);
  if (corners.empty()) return {};
  Box seen;
  for (const glm::dvec4& corner : corners) {
    if (!(corner.w > 0)) return view.viewport;  // No usual projection; NaN comes here too.
    seen.include(glm::clamp(glm::dvec3(corner) / corner.w, -2.0, 2.0));
  }
  // One more pixel on each side covers GL's single precision and its snapping of vertices.
  const glm::dvec2 half_size = view.viewport.half_size();
  const glm::ivec2 low(glm::floor((glm::dvec2(seen.low) + 1.0) * half_size) - 1.0);
  const glm::ivec2 high(glm::ceil((glm::dvec2(seen.high) + 1.0) * half_size) + 1.0);
  return intersection(view.viewport, {view.viewport.x + low.x, view.viewport.y + low.y,
                                      high.x - low.x, high.y - low.y});
}

}  // namespace ffnoise
