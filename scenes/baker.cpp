#include "scenes/baker.hpp"

#include "core/parallel.hpp"
#include "evaluate/plane.hpp"

namespace ffnoise {
namespace {

constexpr int band_pixels = 1 << 19;

/// To the right and up. The border of one pixel is sampled like the rest, so those of a tile join
/// too.
std::vector<glm::dvec2> slopes_of_the_field(const PlaneSampler& sampler, const Rect& rect,
                                            double height_in_pixels) {
  const int width = rect.width + 2;
  const std::vector<double> fields =
      sampler.fields({rect.x - 1, rect.y - 1, width, rect.height + 2});
  const auto at = [&](int x, int y) { return fields[index_of({x, y}, width)]; };
  std::vector<glm::dvec2> slopes;
  for (int y = 1; y <= rect.height; ++y) {
    for (int x = 1; x <= rect.width; ++x)
      slopes.push_back(glm::dvec2(at(x - 1, y) - at(x + 1, y), at(x, y + 1) - at(x, y - 1)) *
                       (height_in_pixels / 2));
  }
  return slopes;
}

std::vector<glm::dvec4> normals(const Material& material, const PlaneSampler& sampler,
                                const Rect& rect, const Bake& bake) {
  const double pixel = bake.frame.width / bake.size.x;
  Material bumps = material;
  if (bake.height) bumps.bump.strength = 0;
  const Definition definition(bumps, pixel);
  const glm::dmat3 ways(bake.frame.axes[0], -bake.frame.axes[1], glm::dvec3(0));
  const std::vector<glm::dvec2> of_field =
      bake.height ? slopes_of_the_field(sampler, rect, *bake.height / pixel)
                  : std::vector<glm::dvec2>(rect.area(), glm::dvec2(0));
  std::vector<glm::dvec4> colors;
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x) {
      const glm::dvec2 slope = definition.slopes(sampler.point(x, y), ways, sampler.footprint(),
                                                 {of_field[colors.size()], 0});
      colors.emplace_back(
          0.5 + 0.5 * glm::normalize(glm::dvec3(slope.x, bake.green_down ? -slope.y : slope.y, 1)),
          1);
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
           bake.normal_map ? normals(material, sampler, rect, bake) : sampler.colors(rect)) {
        rows[i++] =
            glm::ivec4(glm::clamp(color, 0.0, 1.0) * top_level + 0.5) * (depth == 16 ? 1 : 257);
      }
    });
    sink(rows);
    if (progress) progress(double(top + height) / bake.size.y);
  }
}

}  // namespace ffnoise
