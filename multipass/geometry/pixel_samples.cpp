#include "multipass/geometry/pixel_samples.hpp"

#include "core/hash.hpp"

namespace ffnoise {
namespace {

/// Triangles that are tried at first, and at most, until enough of them are in view.
constexpr std::size_t first_tries = 96;
constexpr std::size_t most_tries = 6144;
constexpr std::size_t enough_in_view = 16;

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

}  // namespace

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

}  // namespace ffnoise
