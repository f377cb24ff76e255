#include "scenes/baker.hpp"

#include "noise/parallel.hpp"
#include "noise/plane.hpp"

namespace ffnoise {
namespace {

constexpr int band_pixels = 1 << 19;

/// The border of one pixel is sampled like the rest, so the normals of a tile join too.
std::vector<glm::dvec4> normals(const PlaneSampler& sampler, const Rect& rect, const Bake& bake) {
  const glm::dvec2 slope_scale =
      *bake.height * bake.size.x / bake.frame.width / 2 * glm::dvec2(1, bake.green_down ? -1 : 1);
  const int width = rect.width + 2;
  const std::vector<double> fields =
      sampler.fields({rect.x - 1, rect.y - 1, width, rect.height + 2});
  const auto at = [&](int x, int y) { return fields[index_of({x, y}, width)]; };
  std::vector<glm::dvec4> colors;
  for (int y = 1; y <= rect.height; ++y) {
    for (int x = 1; x <= rect.width; ++x) {
      const glm::dvec2 lean(at(x - 1, y) - at(x + 1, y), at(x, y + 1) - at(x, y - 1));
      colors.emplace_back(0.5 + 0.5 * glm::normalize(glm::dvec3(lean * slope_scale, 1)), 1);
    }
  }
  return colors;
}

}  // namespace

void bake_plane(const Material& material, const Bake& bake, int depth, const DeepRowSink& sink,
                const Progress& progress) {
  const int width = bake.size.x;
  const int band = std::max(band_pixels / width, 1);
  const double top_level = depth == 16 ? 65535 : 255;
  std::vector<glm::vec<4, std::uint16_t>> rows;
  for (int top = 0; top < bake.size.y; top += band) {
    const int height = std::min(band, bake.size.y - top);
    rows.resize(Rect{0, 0, width, height}.area());
    in_parallel(height, core_count(), [&](std::int64_t first, std::int64_t end) {
      const PlaneSampler sampler(material, bake.frame, bake.frame.width / width);
      const Rect rect{0, top + static_cast<int>(first), width, static_cast<int>(end - first)};
      std::size_t i = index_of({0, first}, width);
      for (const glm::dvec4& color :
           bake.height ? normals(sampler, rect, bake) : sampler.colors(rect)) {
        rows[i++] =
            glm::ivec4(glm::clamp(color, 0.0, 1.0) * top_level + 0.5) * (depth == 16 ? 1 : 257);
      }
    });
    sink(rows);
    if (progress) progress(double(top + height) / bake.size.y);
  }
}

}  // namespace ffnoise
