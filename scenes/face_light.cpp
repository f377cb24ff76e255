#include "scenes/face_light.hpp"

#include <cmath>

namespace ffnoise {

FaceLight::FaceLight(const Shot& shot, const Lighting& lighting, const glm::dmat3& points,
                     const glm::dmat3& normals)
    : lighting_(lighting),
      ambient_(lighting.ambient * glm::dvec3(to_glm(shot.scene.ambient))),
      normals_(normals),
      diffuse_(ambient_, ambient_, ambient_) {
  for (const Light& light : shot.lights) {
    Ways& ways = lights_.emplace_back(Ways{light.color});
    for (int k = 0; k < 3; ++k) {
      ways.to_light[k] = unit_or_zero(glm::dvec3(light.place) - light.place.w * points[k]);
      const glm::dvec3 to_eye =
          shot.scene.local_viewer ? -unit_or_zero(points[k]) : glm::dvec3(0, 0, 1);
      ways.half_way[k] = unit_or_zero(ways.to_light[k] + to_eye);
      const double facing = glm::dot(normals[k], ways.to_light[k]);
      if (!(facing > 0)) continue;
      ways.faces[k] = 1;
      const double cosine = glm::max(glm::dot(normals[k], ways.half_way[k]), 0.0);
      diffuse_[k] += lighting.diffuse * facing * light.color;
      highlight_[k] += lighting.specular * std::pow(cosine, lighting.shininess) * light.color;
    }
  }
  for (int k = 0; k < 3; ++k) {
    diffuse_[k] = glm::min(diffuse_[k], 1.0);
    highlight_[k] = glm::min(highlight_[k], 1.0);
  }
}

LightAtPixel FaceLight::at(const glm::dvec3& weights) const {
  return {diffuse_ * weights, highlight_ * weights};
}

LightAtPixel FaceLight::tilted(const glm::dvec3& weights, const glm::dvec3& slopes) const {
  const glm::dvec3 normal = (normals_ * weights + slopes) / std::sqrt(1 + glm::dot(slopes, slopes));
  LightAtPixel light{ambient_};
  for (const Ways& ways : lights_) {
    light.diffuse +=
        lighting_.diffuse * glm::max(glm::dot(normal, ways.to_light * weights), 0.0) * ways.color;
    const glm::dvec3 apart = normal - ways.half_way * weights;
    const double cosine = glm::max(1 - glm::dot(apart, apart) / 2, 0.0);
    light.highlight += lighting_.specular * std::pow(cosine, lighting_.shininess) *
                       glm::dot(ways.faces, weights) * ways.color;
  }
  return {glm::min(light.diffuse, 1.0), glm::min(light.highlight, 1.0)};
}

}  // namespace ffnoise
