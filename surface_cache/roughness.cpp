#include "surface_cache/roughness.hpp"

namespace ffnoise::cache {
namespace {

/// Of the largest difference. A tile of noise has none that is four times its mean, so this counts
/// only where something stands alone.
constexpr double share_of_the_peak = 0.25;

double roughness_within(const Painting& painting) {
  const auto width = static_cast<std::size_t>(painting.size.x);
  double sum = 0;
  double count = 0;
  double peak = 0;
  for (int y = 1; y < painting.size.y - 1; ++y) {
    for (int x = 1; x < painting.size.x - 1; ++x) {
      const std::size_t i = index_of({x, y}, painting.size.x);
      bool painted = painting.weights[i] != 0;
      glm::ivec4 excess = 4 * glm::ivec4(painting.colors[i]);
      for (const std::size_t beside : {i - 1, i + 1, i - width, i + width}) {
        painted = painted && painting.weights[beside] != 0;
        excess -= glm::ivec4(painting.colors[beside]);
      }
      if (!painted) continue;
      const glm::ivec4 squares = excess * excess;
      const double square = (squares.r + squares.g + squares.b) / 3.0 + squares.a;
      sum += square * square;
      ++count;
      peak = std::max(peak, square);
    }
  }
  const double mean = std::sqrt(std::sqrt(sum / std::max(count, 1.0)));
  return std::max(mean, share_of_the_peak * std::sqrt(peak)) / 4;
}

}  // namespace

double roughness_of(const PaintedSheet& painted) {
  return std::max({roughness_within(painted.colors), roughness_within(painted.normals),
                   roughness_within(painted.lighting_shares)});
}

}  // namespace ffnoise::cache
