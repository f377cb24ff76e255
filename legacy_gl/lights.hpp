// GL's lights as data, for passes that do the work of its lighting equation themselves.
// The OpenGL 1.3 specification, section 2.13.1.
#pragma once

#include "legacy_gl/capabilities.hpp"

namespace ffnoise::gl {

/// All in eye space.
struct LightSource {
  glm::dvec4 place;
  glm::dvec3 diffuse;
  glm::dvec3 specular;
  glm::dvec3 attenuation;  ///< Constant, linear and quadratic.
  glm::dvec3 spot_direction;
  double spot_exponent;
  double spot_cutoff;  ///< In degrees; 180 for no spot.

  /// A unit vector.
  [[nodiscard]] glm::dvec3 way_from(const glm::dvec3& point) const;
  /// The factor of its attenuation and its spot.
  [[nodiscard]] double strength_at(const glm::dvec3& point) const;
};

struct Lights {
  std::vector<LightSource> sources;  ///< Those that are on.
  bool local_viewer = false;
  bool two_sided = false;
};

Lights current_lights(const Api& gl, const Capabilities& can);

}  // namespace ffnoise::gl
