// A user's picture, brought to the size of a texture.
#pragma once

#include <vector>

#include "core/space.hpp"
#include "core/texels.hpp"

namespace ffnoise {

/// Colours times their alpha, in rows from the top.
struct Raster {
  glm::ivec2 size{0};
  std::vector<glm::vec4> pixels;

  /// Bilinear, with (0, 0) and (1, 1) at the outer corners. It repeats.
  [[nodiscard]] glm::dvec4 at(const glm::dvec2& place) const;
  [[nodiscard]] Texels texels() const;
};

/// Each new pixel is the mean of what it covers, or is interpolated where it is the smaller.
Raster resampled(const Image& image, const glm::ivec2& size);

/// The picture as it is, unless a side is longer than that.
Image shrunk(const Image& image, int longest_side);

}  // namespace ffnoise
