// A repeating picture at every size, looked up as GL looks up mipmaps.
#pragma once

#include <functional>
#include <memory>

#include "core/image.hpp"

namespace ffnoise {

using RasterMaker = std::function<Raster(const glm::ivec2& size)>;

class Pyramid {
 public:
  Pyramid() = default;
  Pyramid(glm::ivec2 size, const RasterMaker& make);
  /// Its sides are powers of two. Each smaller size is the mean of the one before.
  explicit Pyramid(Raster largest);

  /// From 0, the largest size. `steps` lead to the next pixels, in the same units as a place.
  [[nodiscard]] double level_for(const glm::dmat2& steps) const;
  [[nodiscard]] glm::dvec4 at(const glm::dvec2& place, double level) const;

 private:
  std::shared_ptr<const std::vector<Raster>> levels_;  ///< Copies share them.
};

}  // namespace ffnoise
