#include "scenes/picture.hpp"

namespace ffnoise {
namespace {

/// 16 MiB.
constexpr int band_texels = 1 << 22;

/// Magnifies the part of the picture that `tile` covers until it fills the viewport.
glm::dmat4 tile_zoom(const Rect& tile, const glm::ivec2& picture) {
  const glm::dvec2 size(tile.width, tile.height);
  const glm::dvec2 middle = (2.0 * glm::dvec2(tile.x, tile.y) + size) / glm::dvec2(picture) - 1.0;
  return scaling({glm::dvec2(picture) / size, 1}) * translation({-middle, 0});
}

/// The mean of the samples in pixel (x, y).
Rgba8 resolve(const Texels& samples, int x, int y, int width, int side, Alpha alpha) {
  glm::ivec4 sum(0);
  for (int j = 0; j < side; ++j) {
    for (int i = 0; i < side; ++i)
      sum += glm::ivec4(samples[index_of({x * side + i, y * side + j}, width * side)]);
  }
  const int count = side * side;
  glm::ivec4 mean = (sum + count / 2) / count;
  if (alpha == Alpha::blend && mean.a < 255 && sum.a > 0) {
    mean = {glm::min((glm::ivec3(sum) * 255 + sum.a / 2) / sum.a, 255), mean.a};
  }
  return mean;
}

}  // namespace

void draw_picture(Engine& engine, const Scene& scene, const PictureSize& size, const RowSink& sink,
                  const Progress& progress) {
  const Shot shot(scene, size.aspect());
  const Rect whole{0, 0, size.pixels.x, size.pixels.y};
  const glm::ivec2 step =
      glm::min(engine.largest_tile() / size.samples, {whole.width, band_texels / whole.width});
  const glm::ivec2 tiles = (size.pixels + step - 1) / step;
  engine.expect(tiles.x * tiles.y, size.samples);
  std::size_t done = 0;
  for (int top = whole.height; top > 0; top -= step.y) {
    const Rect band = intersection(whole, {0, top - step.y, whole.width, step.y});
    Texels rows(band.area());
    for (int left = 0; left < whole.width; left += step.x) {
      const Rect tile = intersection(band, {left, band.y, step.x, step.y});
      const Texels samples = engine.draw(shot, tile_zoom(tile, size.pixels) * shot.projection,
                                         glm::ivec2(tile.width, tile.height) * size.samples);
      for (int y = 0; y < tile.height; ++y) {
        for (int x = 0; x < tile.width; ++x) {
          rows[index_of({left + x, tile.height - 1 - y}, whole.width)] =
              resolve(samples, x, y, tile.width, size.samples, scene.alpha);
        }
      }
      done += tile.area();
      if (progress) progress(static_cast<double>(done) / static_cast<double>(whole.area()));
    }
    sink(rows);
  }
}

}  // namespace ffnoise
