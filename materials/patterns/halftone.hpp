// A picture printed in four inks. An ink covers the paper where
//
//   sqrt(its amount) - 2 |place in the screen's cell| + A (t - 1/2) > 0
//
// and black takes away 0.7 of the light where it covers, and half of that noise all over.
//
// Gustavson, "Procedural Textures in GLSL", section 1.7.
#pragma once

#include "core/image.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

struct Ink {
  std::string_view name;
  double degrees;  ///< Of its screen.
};

inline constexpr std::array<Ink, 4> inks{
    {{"cyan", 15}, {"magenta", -15}, {"yellow", 0}, {"black", 45}}};
/// In pixels. A larger picture is shrunk to it.
inline constexpr int longest_halftone_side = 1024;
/// The most dots across a picture.
inline constexpr double finest_screen = 10000;
inline constexpr double black_density = 0.7;
inline constexpr double noise_in_black = 0.5;
/// The print gives way to the plain picture as a screen's cell shrinks from this many pixels to
/// half.
inline constexpr double halftone_fade_pixels = 5.7;

struct Halftone {
  Halftone(const Pattern& pattern, const PatternTerms& terms);

  /// On white paper.
  [[nodiscard]] Raster picture(const glm::ivec2& at_size) const;
  /// The square roots of the amounts of the four inks.
  [[nodiscard]] Raster ink_roots(const glm::ivec2& at_size) const;

  Image image;
  glm::ivec2 size;                      ///< Powers of two.
  std::array<glm::dmat4, 4> screens{};  ///< To the cells of each ink's screen.
  glm::dmat4 to_picture;
};

/// The second term, for a place in cells.
inline double screen_depth(const glm::dvec2& place) {
  return 2 * glm::length(glm::fract(place) - 0.5);
}

}  // namespace ffnoise
