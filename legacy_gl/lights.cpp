#include "legacy_gl/lights.hpp"

#include <cmath>

namespace ffnoise::gl {

glm::dvec3 LightSource::way_from(const glm::dvec3& point) const {
  return unit_or_zero(glm::dvec3(place) - place.w * point);
}

double LightSource::strength_at(const glm::dvec3& point) const {
  double strength = 1;
  if (place.w != 0) {
    const double distance = glm::distance(glm::dvec3(place) / place.w, point);
    strength /= glm::max(glm::dot(attenuation, {1, distance, distance * distance}), 1e-9);
  }
  if (spot_cutoff == 180) return strength;
  const double along = -glm::dot(way_from(point), unit_or_zero(spot_direction));
  return along < std::cos(spot_cutoff * pi / 180) ? 0 : strength * std::pow(along, spot_exponent);
}

Lights current_lights(const Api& gl, const Capabilities& can) {
  Lights lights;
  lights.local_viewer = !can.es() && gl.integer(LIGHT_MODEL_LOCAL_VIEWER) != 0;
  lights.two_sided = gl.integer(LIGHT_MODEL_TWO_SIDE) != 0;
  for (int i = 0, count = gl.integer(MAX_LIGHTS); i < count; ++i) {
    if (gl.IsEnabled(nth(LIGHT0, i)) == 0) continue;
    const auto get = [&](Enum name) {
      glm::vec4 value(0);
      gl.GetLightfv(nth(LIGHT0, i), name, &value.x);
      return glm::dvec4(value);
    };
    lights.sources.push_back(
        {get(POSITION),
         get(DIFFUSE),
         get(SPECULAR),
         {get(CONSTANT_ATTENUATION).x, get(LINEAR_ATTENUATION).x, get(QUADRATIC_ATTENUATION).x},
         get(SPOT_DIRECTION),
         get(SPOT_EXPONENT).x,
         get(SPOT_CUTOFF).x});
  }
  return lights;
}

}  // namespace ffnoise::gl
