// A sampler's gradient against the differences of its own field.
#pragma once

#include "core/space.hpp"
#include "ffnoise/sampler.hpp"

namespace ffnoise::testing {

inline double gradient_error(const Sampler& sampler, const glm::dvec3& point, double step) {
  const glm::dvec3 expected = central_differences(
      [&](const glm::dvec3& x) { return sampler.field(to_vec3(x)); }, point, step);
  return glm::distance(to_glm(sampler.gradient(to_vec3(point))), expected);
}

}  // namespace ffnoise::testing
