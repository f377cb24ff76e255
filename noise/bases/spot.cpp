#include "noise/bases/spot.hpp"

#include <algorithm>

namespace ffnoise {
namespace {

Raster nodes_of(const Image& image) {
  const glm::dvec2 shape(image.width(), image.height());
  const glm::ivec2 size =
      glm::max(glm::ivec2(glm::round(shape / glm::max(shape.x, shape.y) * (spot_nodes - 2.0))), 1);
  const Raster inner = resampled(image, size);
  const bool black = std::all_of(inner.pixels.begin(), inner.pixels.end(),
                                 [](const glm::vec4& p) { return glm::vec3(p) == glm::vec3(0); });
  const glm::dvec4 brightness = black ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0.299, 0.587, 0.114, 0);
  Raster nodes{glm::ivec2(spot_nodes),
               std::vector<glm::vec4>(std::size_t{spot_nodes} * spot_nodes)};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const double height =
          glm::dot(glm::dvec4(inner.pixels[index_of({x, y}, size.x)]), brightness);
      nodes.pixels[index_of((spot_nodes - size) / 2 + glm::ivec2(x, y), spot_nodes)] =
          glm::vec4(to_level(height)) / 255.0F;
    }
  }
  return nodes;
}

/// Of (1 - |q|^2)^n over the unit ball of D dimensions, by its recurrence in n.
double ball_integral(int n, int dimensions) {
  double result = dimensions == 1 ? 2 : (dimensions + 1) * pi / 3;
  for (int i = 1; i <= n; ++i) result *= 2.0 * i / (2 * i + dimensions);
  return result;
}

}  // namespace

Spot::Spot(const Noise& noise) : kind_(noise.kernel) {
  if (kind_ == Kernel::image) nodes_ = nodes_of(noise.kernel_image);
}

double Spot::at(const glm::dvec3& q) const {
  if (kind_ == Kernel::cubic) return cubic_kernel(glm::dot(q, q));
  if (kind_ == Kernel::gaussian) return gaussian_kernel(glm::dot(q, q));
  if (largest(glm::abs(q)) >= 1) return 0;
  return nodes_.at(0.5 + glm::dvec2(q) * (spot_nodes - 1.0) / (2.0 * spot_nodes)).x *
         cubic_kernel(q.z * q.z);
}

double Spot::radius() const {
  if (kind_ == Kernel::cubic) return 1;
  return kind_ == Kernel::gaussian ? 1.5 : std::sqrt(3.0);
}

double Spot::integral(int power, bool solid) const {
  const int dimensions = solid ? 3 : 2;
  if (kind_ == Kernel::cubic) return ball_integral(3 * power, dimensions);
  if (kind_ == Kernel::gaussian) return std::pow(pi / (4.5 * power), dimensions / 2.0);
  double sum = 0;
  for (const glm::vec4& node : nodes_.pixels) sum += power == 1 ? node.x : node.x * node.x;
  const double spacing = 2.0 / (spot_nodes - 1);
  return sum * spacing * spacing * (solid ? ball_integral(3 * power, 1) : 1);
}

}  // namespace ffnoise
