// Points, boxes and affine maps, in double precision.
#pragma once

#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <limits>
#include <optional>

#include "ffnoise/material.hpp"

namespace ffnoise {

inline constexpr double pi = 3.14159265358979323846;

inline glm::dvec3 to_glm(const Vec3& v) { return {v[0], v[1], v[2]}; }
inline glm::dvec3 to_glm(const std::array<float, 3>& v) { return {v[0], v[1], v[2]}; }
inline Vec3 to_vec3(const glm::dvec3& v) { return {v.x, v.y, v.z}; }
inline glm::dvec4 to_glm(const Color& c) { return {c.r, c.g, c.b, c.a}; }
inline std::array<float, 3> floats_of(const glm::vec3& v) { return {v.x, v.y, v.z}; }

inline double largest(const glm::dvec3& v) { return glm::max(v.x, glm::max(v.y, v.z)); }
inline int largest_axis(const glm::dvec3& v) {
  return v.x == largest(v) ? 0 : v.y == largest(v) ? 1 : 2;
}
inline double total(const glm::dvec3& v) { return v.x + v.y + v.z; }

inline glm::dvec3 unit_or_zero(const glm::dvec3& v) {
  const double length = glm::length(v);
  return length > 0 && length < 1e300 ? v / length : glm::dvec3(0);
}

inline glm::dvec3 apply(const glm::dmat4& affine, const glm::dvec3& point) {
  return affine * glm::dvec4(point, 1);
}

/// The gradient of a function of a point, along the first so many axes.
template <class Function>
glm::dvec3 central_differences(const Function& value, const glm::dvec3& point, double step,
                               int axes = 3) {
  glm::dvec3 gradient(0);
  for (int axis = 0; axis < std::min(axes, 3); ++axis) {
    const glm::dvec3 offset = glm::dmat3(step)[axis];
    gradient[axis] = (value(point + offset) - value(point - offset)) / (2 * step);
  }
  return gradient;
}

glm::dmat4 translation(const glm::dvec3& by);
glm::dmat4 scaling(const glm::dvec3& by);
/// Takes these axes of a point to x and y. The rest is 0.
glm::dmat4 picking(int first, std::optional<int> second = {});
/// Degrees about x, then y, then z. Right angles are exact.
glm::dmat4 rotation(const Vec3& degrees);
/// The inverse of that.
Vec3 degrees_of(const glm::dmat3& matrix);

/// Empty until a point is included.
struct Box {
  glm::dvec3 low{std::numeric_limits<double>::infinity()};
  glm::dvec3 high{-std::numeric_limits<double>::infinity()};

  void include(const glm::dvec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  [[nodiscard]] glm::dvec3 size() const { return high - low; }
  [[nodiscard]] glm::dvec3 center() const { return (low + high) / 2.0; }
  /// Bits 0, 1 and 2 of a corner's index choose the high x, y and z.
  [[nodiscard]] std::array<glm::dvec3, 8> corners() const;
  /// The box around this one's image.
  [[nodiscard]] Box mapped(const glm::dmat4& affine) const;
};

/// Pixels, counted from the bottom left as GL does.
struct Rect {
  int x = 0, y = 0, width = 0, height = 0;

  [[nodiscard]] bool empty() const { return width <= 0 || height <= 0; }
  [[nodiscard]] glm::dvec2 half_size() const { return glm::dvec2(width, height) / 2.0; }
  [[nodiscard]] std::size_t area() const {
    return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
  }
};

Rect intersection(const Rect& a, const Rect& b);

/// How an object's coordinates reach the screen.
struct View {
  glm::dmat4 modelview{1};
  glm::dmat4 projection{1};
  Rect viewport;

  [[nodiscard]] glm::dmat4 to_clip() const { return projection * modelview; }
  /// Pixels across one of the object's units, where clip w is 1.
  [[nodiscard]] double pixels_per_unit() const;
};

/// The width of a pixel, in the object's units, where `bounds` is nearest to the eye.
/// Zero if the box reaches the eye.
double finest_pixel(const View& view, const Box& bounds);

}  // namespace ffnoise
