#include "core/pyramid.hpp"

#include <cmath>

namespace ffnoise {

Pyramid::Pyramid(glm::ivec2 size, const RasterMaker& make) {
  std::vector<Raster> levels;
  levels.push_back(make(size));
  while (size != glm::ivec2(1)) {
    size = glm::max(size / 2, 1);
    levels.push_back(make(size));
  }
  levels_ = std::make_shared<const std::vector<Raster>>(std::move(levels));
}

Pyramid::Pyramid(Raster largest) {
  std::vector<Raster> levels;
  levels.push_back(std::move(largest));
  while (levels.back().size != glm::ivec2(1)) {
    const Raster& finer = levels.back();
    Raster half{glm::max(finer.size / 2, 1), {}};
    for (glm::ivec2 texel(0); texel.y < half.size.y; ++texel.y) {
      for (texel.x = 0; texel.x < half.size.x; ++texel.x)
        half.pixels.emplace_back(finer.at((glm::dvec2(texel) + 0.5) / glm::dvec2(half.size)));
    }
    levels.push_back(std::move(half));
  }
  levels_ = std::make_shared<const std::vector<Raster>>(std::move(levels));
}

double Pyramid::level_for(const glm::dmat2& steps) const {
  const glm::dvec2 size(levels_->front().size);
  const double texels = glm::max(glm::length(steps[0] * size), glm::length(steps[1] * size));
  return texels > 1 ? glm::min(std::log2(texels), static_cast<double>(levels_->size() - 1)) : 0;
}

glm::dvec4 Pyramid::at(const glm::dvec2& place, double level) const {
  const auto finer = static_cast<std::size_t>(level);
  const glm::dvec4 color = (*levels_)[finer].at(place);
  const double share = level - std::floor(level);
  return share > 0 ? glm::mix(color, (*levels_)[finer + 1].at(place), share) : color;
}

}  // namespace ffnoise
