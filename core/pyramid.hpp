// A repeating picture at every size, looked up as GL looks up mipmaps.
#pragma once

#include <functional>

#include "core/image.hpp"

namespace ffnoise {

using RasterMaker = std::function<Raster(const glm::ivec2& size)>;

class Pyramid {
 public:
  Pyramid() = default;
  Pyramid(glm::ivec2 size, const RasterMaker& make);
  /// Its sides are powers of two. Each smaller size is the mean of the one before.
  explicit Pyramid(Raster largest);

  /// `across` and `up` are the steps to the next pixels, in the same units as `place`.
  [[nodiscard]] glm::dvec4 at(const glm::dvec2& place, const glm::dvec2& across,
                              const glm::dvec2& up) const;

 private:
  std::vector<Raster> levels_;
};

}  // namespace ffnoise
