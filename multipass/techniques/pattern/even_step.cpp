// The antialiased step of a field whose slope on the screen is known:
//
//   clamp(1/2 + field / slope)
//
// Paper: Gustavson, "Procedural Textures in GLSL", section 1.3. A distance on a flat object seen
// head on has one slope all over, so his division can be done beforehand.
// GL: the colour table makes the step, in place of 15 draws.
// Precision: an edge's width is within a tenth of a pixel.
#include "multipass/techniques/pattern/even_step.hpp"

#include <cmath>

namespace ffnoise {
namespace {

/// Between the longest step and the shortest.
constexpr double most_unevenness = 1.2;

}  // namespace

std::optional<double> even_pixel(const Brief& brief, const glm::dmat4& to_plane) {
  if (!brief.allows_fast_paths() || !brief.on_visible_plane()) return std::nullopt;
  const Surface& surface = *brief.subject.surface;
  const bool one_axis = glm::dvec3(glm::transpose(to_plane)[1]) == glm::dvec3(0);
  double least = std::numeric_limits<double>::infinity();
  double most = 0;
  for (const Corner& corner : *surface.flat) {
    const auto change = [&](const glm::dvec2& pixels) {
      const glm::dvec4 next = surface.step_on_screen(pixels) * glm::dvec4(corner.position, 1);
      return glm::dvec2(glm::dmat3(to_plane) * (glm::dvec3(next) / next.w - corner.position));
    };
    const glm::dmat2 steps(change({1, 0}), change({0, 1}));
    for (const glm::dvec2& way : {glm::dvec2(1, 0), {0, 1}, {1, 1}, {1, -1}}) {
      const double slope = glm::length(glm::normalize(way) * steps);
      if (!std::isfinite(slope)) return std::nullopt;  // It is seen edge on.
      least = glm::min(least, slope);
      most = glm::max(most, slope);
      if (one_axis) break;
    }
  }
  return least > 0 && most <= most_unevenness * least ? std::optional((least + most) / 2)
                                                      : std::nullopt;
}

}  // namespace ffnoise
