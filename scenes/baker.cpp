#include "scenes/baker.hpp"

#include "core/parallel.hpp"
#include "evaluate/evaluator.hpp"

namespace ffnoise {
namespace {

constexpr int band_pixels = 1 << 19;
/// A part of a band, whose doubles stay in the cache.
constexpr int part_pixels = 1 << 14;

double pixel_of(const Bake& bake) { return bake.frame.width / bake.size.x; }

/// To the right and up. The border of one pixel is sampled like the rest, so those of a tile join
/// too.
std::vector<glm::dvec3> slopes_of_the_field(Evaluator& evaluator, const Rect& rect,
                                            const Bake& bake) {
  const int width = rect.width + 2;
  const std::vector<double> fields = evaluator.fields(
      bake.frame.samples({rect.x - 1, rect.y - 1, width, rect.height + 2}, pixel_of(bake)));
  const auto at = [&](int x, int y) { return fields[index_of({x, y}, width)]; };
  std::vector<glm::dvec3> slopes;
  for (int y = 1; y <= rect.height; ++y) {
    for (int x = 1; x <= rect.width; ++x)
      slopes.push_back(glm::dvec3(at(x - 1, y) - at(x + 1, y), at(x, y + 1) - at(x, y - 1), 0) *
                       (*bake.height / pixel_of(bake) / 2));
  }
  return slopes;
}

std::vector<glm::dvec4> pixels_in(Evaluator& evaluator, const Rect& rect, const Bake& bake) {
  const Samples samples = bake.frame.samples(rect, pixel_of(bake));
  if (!bake.normal_map) return evaluator.colors(samples);
  const glm::dmat3 ways(bake.frame.axes[0], -bake.frame.axes[1], glm::dvec3(0));
  std::vector<glm::dvec4> colors;
  for (const glm::dvec3& slope : evaluator.slopes(
           samples, ways,
           bake.height ? slopes_of_the_field(evaluator, rect, bake) : std::vector<glm::dvec3>()))
    colors.emplace_back(
        0.5 + 0.5 * glm::normalize(glm::dvec3(slope.x, bake.green_down ? -slope.y : slope.y, 1)),
        1);
  return colors;
}

}  // namespace

void bake_plane(const Material& material, const Bake& bake, int depth, const DeepRowSink& sink,
                const Progress& progress) {
  const int width = bake.size.x;
  const int band = std::max(band_pixels / width, 1);
  const double top_level = depth == 16 ? 65535 : 255;
  const int part = std::max(part_pixels / width, bake.height ? 8 : 1);
  Material drawn = material;
  if (bake.height) drawn.bump.strength = 0;
  const Pool<Evaluator> evaluators(Evaluator(drawn, pixel_of(bake)));
  std::vector<glm::vec<4, std::uint16_t>> rows;
  for (int top = 0; top < bake.size.y; top += band) {
    const int height = std::min(band, bake.size.y - top);
    rows.resize(Rect{0, 0, width, height}.area());
    const int parts = (height - 1) / part + 1;
    in_turns(static_cast<std::size_t>(parts), [&](const auto& next) {
      evaluators.lend([&](Evaluator& evaluator) {
        while (const std::optional<std::size_t> number = next()) {
          const int first = static_cast<int>(*number) * part;
          std::size_t i = index_of({0, first}, width);
          for (const glm::dvec4& color :
               pixels_in(evaluator, {0, top + first, width, std::min(part, height - first)}, bake))
            rows[i++] =
                glm::ivec4(glm::clamp(color, 0.0, 1.0) * top_level + 0.5) * (depth == 16 ? 1 : 257);
        }
      });
    });
    sink(rows);
    report(progress, double(top + height) / bake.size.y);
  }
}

}  // namespace ffnoise
