// What a metal mirrors: a sphere map, which is a picture of a mirror ball. A vertex takes the point
// of the ball whose normal meets the eye's ray as its own does. GL's texgen has another formula,
// but that one jumps across the picture at an outline, and ES has no texgen. Blinn and Newell,
// "Texture and Reflection in Computer Generated Images".
#pragma once

#include "core/image.hpp"

namespace ffnoise {

/// In texels, unless a driver has none so large.
inline constexpr int reflection_side = 128;

struct Reflection {
  /// Of lightings_of. It is blurred as the most metallic one's highlight is.
  explicit Reflection(const std::vector<Lighting>& lightings);

  [[nodiscard]] Raster picture(int side = reflection_side) const;

  Image ball;  ///< Or none, for the built-in room.
  double shininess;
};

class SphereMapping {
 public:
  explicit SphereMapping(const View& view);

  /// In the picture, for a vertex of the object.
  [[nodiscard]] glm::vec2 place_of(const glm::vec3& position, const glm::vec3& normal) const;

 private:
  glm::dmat4 modelview_;
  glm::dmat3 for_normals_;
  bool parallel_;  ///< Whether the eye's rays are.
};

}  // namespace ffnoise
