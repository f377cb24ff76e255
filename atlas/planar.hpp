// Small sums in a plane.
#pragma once

#include <cmath>
#include <glm/mat3x2.hpp>

#include "core/space.hpp"

namespace ffnoise {

/// The product of two complex numbers. It also scales the place by the length of `rotation`.
inline glm::dvec2 rotated(const glm::dvec2& place, const glm::dvec2& rotation) {
  return {place.x * rotation.x - place.y * rotation.y, place.x * rotation.y + place.y * rotation.x};
}

inline glm::dvec2 rotation_by(double revolutions) {
  return {std::cos(2 * pi * revolutions), std::sin(2 * pi * revolutions)};
}

/// Positive if `b` is to the left of `a`.
inline double wedge(const glm::dvec2& a, const glm::dvec2& b) { return a.x * b.y - a.y * b.x; }

/// For each corner, twice the signed area that `place` makes with the opposite edge. Over their sum
/// they are the corners' weights at that place.
inline glm::dvec3 opposite_areas(const glm::dmat3x2& corners, const glm::dvec2& place) {
  const auto to = [&](int k) { return corners[k] - place; };
  return {wedge(to(1), to(2)), wedge(to(2), to(0)), wedge(to(0), to(1))};
}

/// How far from `start` to `end`, from 0 to 1, the point nearest to `place` lies.
inline double nearest_share(const glm::dvec2& place, const glm::dvec2& start,
                            const glm::dvec2& end) {
  const glm::dvec2 way = end - start;
  return glm::clamp(glm::dot(place - start, way) / glm::max(glm::dot(way, way), 1e-300), 0.0, 1.0);
}

}  // namespace ffnoise
