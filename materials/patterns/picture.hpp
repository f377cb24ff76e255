// A user's picture as a material, on which layers of noise can put detail that it lacks.
// Gustavson, "Procedural Textures in GLSL", proposes that.
#pragma once

#include "core/texels.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

/// In pixels. A larger picture is shrunk to it.
inline constexpr int longest_picture_side = 2048;

/// The next powers of two, up to a longest side.
inline glm::ivec2 texture_size_of(const Image& image, int longest) {
  return {power_of_two_from(std::min(image.width(), longest)),
          power_of_two_from(std::min(image.height(), longest))};
}

/// To a place in the picture, from (0, 0) at its top left to (1, 1). It is one period wide, stands
/// upright about the origin, and repeats. By UVs it fills the square from 0 to 1, whatever its
/// shape.
inline glm::dmat4 to_picture_of(const Image& image, const PatternTerms& terms) {
  if (terms.projection == Projection::uv) return scaling({1, -1, 1}) * terms.to_plane();
  return translation({0.5, 0.5, 0}) * scaling({1, -double(image.width()) / image.height(), 1}) *
         terms.to_plane();
}

}  // namespace ffnoise
