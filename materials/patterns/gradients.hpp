// Patterns whose ramp does not repeat. With q, d and A as in pattern.hpp:
//
//   gradient = (1 - A) clamp(1/2 + q) + d       along the axis
//   radial   = (1 - A) clamp(|q|) + d
//   slope    = (1 - A) (1 + n . axis) / 2 + d   n is the surface's normal
//
// A slope is a gradient that is given n for its point, and has the frequency 1/2.
#pragma once

#include "materials/patterns/pattern.hpp"

namespace ffnoise {

inline double gradient_field(const PatternTerms& terms, const glm::dvec3& point,
                             const glm::dvec3& noise) {
  return terms.ramp_weight *
             glm::clamp(0.5 + apply(terms.to_pattern, point)[terms.axis], 0.0, 1.0) +
         terms.displacement.of(noise, terms.axis);
}

inline Partials gradient_partials(const PatternTerms& terms, const glm::dvec3& point,
                                  const glm::dvec3& /*noise*/) {
  const bool rises = std::abs(apply(terms.to_pattern, point)[terms.axis]) < 0.5;
  return {
      glm::dvec3(glm::transpose(terms.to_pattern)[terms.axis]) * (rises ? terms.ramp_weight : 0),
      terms.displacement.weights_of(terms.axis)};
}

inline double radial_field(const PatternTerms& terms, const glm::dvec3& point,
                           const glm::dvec3& noise) {
  return terms.ramp_weight * std::min(glm::length(apply(terms.to_pattern, point)), 1.0) +
         terms.displacement.of(noise, terms.axis);
}

inline Partials radial_partials(const PatternTerms& terms, const glm::dvec3& point,
                                const glm::dvec3& /*noise*/) {
  const glm::dvec3 q = apply(terms.to_pattern, point);
  return {
      unit_or_zero(q) * glm::dmat3(terms.to_pattern) * (glm::length(q) < 1 ? terms.ramp_weight : 0),
      terms.displacement.weights_of(terms.axis)};
}

}  // namespace ffnoise
