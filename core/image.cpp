#include "core/image.hpp"

#include <string>
#include <utility>

#include "core/hash.hpp"
#include "ffnoise/error.hpp"

namespace ffnoise {
namespace {

struct Tap {
  int index;
  double weight;
};

/// A box as wide as the larger of an old and a new pixel.
std::vector<Tap> taps_for(int pixel, int from, int to) {
  const double ratio = double(from) / to;
  const double width = glm::max(ratio, 1.0);
  const double start = (pixel + 0.5) * ratio - width / 2;
  std::vector<Tap> taps;
  for (auto i = static_cast<int>(std::floor(start)); i < start + width; ++i) {
    const double overlap = glm::min(i + 1.0, start + width) - glm::max(double(i), start);
    taps.push_back({glm::clamp(i, 0, from - 1), overlap / width});
  }
  return taps;
}

}  // namespace

Image::Image(int width, int height, std::vector<std::uint8_t> rgba)
    : width_(width), height_(height), hash_(hash_cell(0, width, height, 0)) {
  if (width < 1 || height < 1 || rgba.size() != 4 * Rect{0, 0, width, height}.area()) {
    throw InputError("an image of " + std::to_string(width) + " x " + std::to_string(height) +
                     " has " + std::to_string(rgba.size()) + " bytes; give four for each pixel");
  }
  for (const std::uint8_t byte : rgba) hash_ = (hash_ ^ byte) * 0x100000001b3U;  // FNV-1a
  for (std::size_t i = 3; i < rgba.size(); i += 4) opaque_ = opaque_ && rgba[i] == 255;
  rgba_ = std::make_shared<const std::vector<std::uint8_t>>(std::move(rgba));
}

Image::Image(Image image, std::string name) : Image(std::move(image)) { name_ = std::move(name); }

glm::dvec4 Raster::at(const glm::dvec2& place) const {
  const glm::dvec2 inside = glm::fract(place - 0.5 / glm::dvec2(size)) * glm::dvec2(size);
  const glm::ivec2 low = glm::min(glm::ivec2(inside), size - 1);
  const glm::ivec2 high = (low + 1) % size;
  const glm::dvec2 f = inside - glm::dvec2(low);
  const auto row = [&](int y) {
    return glm::mix(glm::dvec4(pixels[index_of({low.x, y}, size.x)]),
                    glm::dvec4(pixels[index_of({high.x, y}, size.x)]), f.x);
  };
  return glm::mix(row(low.y), row(high.y), f.y);
}

Texels Raster::texels() const {
  return bake_texels({size, 1},
                     [&](const glm::ivec3& texel) { return pixels[index_of(texel, size.x)]; });
}

Raster resampled(const Image& image, const glm::ivec2& size) {
  std::vector<std::vector<Tap>> columns(static_cast<std::size_t>(size.x));
  int x = 0;
  for (std::vector<Tap>& column : columns) column = taps_for(x++, image.width(), size.x);
  Raster raster{size, {}};
  for (int y = 0; y < size.y; ++y) {
    const std::vector<Tap> rows = taps_for(y, image.height(), size.y);
    for (const std::vector<Tap>& column : columns) {
      glm::dvec4 sum(0);
      for (const Tap& down : rows) {
        for (const Tap& across : column) {
          const std::uint8_t* p =
              image.rgba() + 4 * index_of({across.index, down.index}, image.width());
          sum += glm::dvec4(p[0], p[1], p[2], 255) * (p[3] * down.weight * across.weight);
        }
      }
      raster.pixels.emplace_back(sum / (255.0 * 255.0));
    }
  }
  return raster;
}

Image shrunk(const Image& image, int longest_side) {
  const glm::dvec2 shape(image.width(), image.height());
  const double factor = longest_side / glm::max(shape.x, shape.y);
  if (factor >= 1) return image;
  const Raster raster = resampled(image, glm::max(glm::ivec2(glm::round(shape * factor)), 1));
  std::vector<std::uint8_t> bytes;
  for (const glm::vec4& pixel : raster.pixels) {
    const Rgba8 plain = to_levels({glm::vec3(pixel) / glm::max(pixel.a, 1e-9F), pixel.a});
    bytes.insert(bytes.end(), {plain.r, plain.g, plain.b, plain.a});
  }
  return {raster.size.x, raster.size.y, bytes};
}

}  // namespace ffnoise
