#include "core/pyramid.hpp"

#include <cmath>

namespace ffnoise {

Pyramid::Pyramid(glm::ivec2 size, const RasterMaker& make) {
  for (levels_.push_back(make(size)); size != glm::ivec2(1); levels_.push_back(make(size)))
    size = glm::max(size / 2, 1);
}

Pyramid::Pyramid(Raster largest) {
  levels_.push_back(std::move(largest));
  while (levels_.back().size != glm::ivec2(1)) {
    const Raster& finer = levels_.back();
    Raster half{glm::max(finer.size / 2, 1), {}};
    for (glm::ivec2 texel(0); texel.y < half.size.y; ++texel.y) {
      for (texel.x = 0; texel.x < half.size.x; ++texel.x)
        half.pixels.emplace_back(finer.at((glm::dvec2(texel) + 0.5) / glm::dvec2(half.size)));
    }
    levels_.push_back(std::move(half));
  }
}

glm::dvec4 Pyramid::at(const glm::dvec2& place, const glm::dvec2& across,
                       const glm::dvec2& up) const {
  const glm::dvec2 size(levels_.front().size);
  const double texels = glm::max(glm::length(across * size), glm::length(up * size));
  const double level =
      texels > 1 ? glm::min(std::log2(texels), static_cast<double>(levels_.size() - 1)) : 0;
  const auto finer = static_cast<std::size_t>(level);
  const glm::dvec4 color = levels_[finer].at(place);
  const double share = level - std::floor(level);
  return share > 0 ? glm::mix(color, levels_[finer + 1].at(place), share) : color;
}

}  // namespace ffnoise
