// GL's lighting equation over one triangle, with two sides.
#pragma once

#include "scenes/shot.hpp"

namespace ffnoise {

/// Neither part is over 1.
struct LightAtPixel {
  glm::dvec3 diffuse{0};
  glm::dvec3 highlight{0};

  /// It may be over 1.
  [[nodiscard]] glm::dvec3 on(const glm::dvec3& color, const Lighting& lighting,
                              const glm::dvec3& reflection) const {
    const glm::dvec3 white(1);
    return color *
               glm::mix(glm::mix(diffuse, reflection, lighting.metal), white, lighting.emission) +
           glm::mix(white, color, lighting.metal) * highlight;
  }
};

/// What GL works out at the corners, and then interpolates. Each matrix has a column for a corner.
class FaceLight {
 public:
  /// The points and the unit normals are in eye space.
  FaceLight(const Shot& shot, const Lighting& lighting, const glm::dmat3& points,
            const glm::dmat3& normals);

  [[nodiscard]] LightAtPixel at(const glm::dvec3& weights) const;
  /// With the normal tilted by a bump's slopes, which are in eye space too.
  [[nodiscard]] LightAtPixel tilted(const glm::dvec3& weights, const glm::dvec3& slopes) const;

 private:
  struct Ways {
    glm::dvec3 color;
    glm::dmat3 to_light{0};
    glm::dmat3 half_way{0};
    glm::dvec3 faces{0};  ///< 1 at the corners that face the light.
  };

  Lighting lighting_;
  glm::dvec3 ambient_;
  glm::dmat3 normals_;
  std::vector<Ways> lights_;
  glm::dmat3 diffuse_{0};
  glm::dmat3 highlight_{0};
};

}  // namespace ffnoise
