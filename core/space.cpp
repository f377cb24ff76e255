#include "core/space.hpp"

#include <algorithm>
#include <cmath>

namespace ffnoise {
namespace {

glm::dmat4 rotation_about(int axis, double degrees) {
  const double radians = std::fmod(degrees, 360) * pi / 180;
  const bool right_angles = std::fmod(degrees, 90) == 0;
  const double cosine = right_angles ? std::round(std::cos(radians)) : std::cos(radians);
  const double sine = right_angles ? std::round(std::sin(radians)) : std::sin(radians);
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  glm::dmat4 matrix(1);
  matrix[u][u] = cosine;
  matrix[u][v] = sine;
  matrix[v][u] = -sine;
  matrix[v][v] = cosine;
  return matrix;
}

}  // namespace

glm::dmat4 translation(const glm::dvec3& by) {
  glm::dmat4 matrix(1);
  matrix[3] = glm::dvec4(by, 1);
  return matrix;
}

glm::dmat4 scaling(const glm::dvec3& by) {
  glm::dmat4 matrix(1);
  for (int axis = 0; axis < 3; ++axis) matrix[axis][axis] = by[axis];
  return matrix;
}

glm::dmat4 picking(int first, std::optional<int> second) {
  glm::dmat4 matrix(0);
  matrix[first].x = matrix[3].w = 1;
  if (second) matrix[*second].y = 1;
  return matrix;
}

glm::dmat4 rotation(const Vec3& degrees) {
  return rotation_about(2, degrees[2]) * rotation_about(1, degrees[1]) *
         rotation_about(0, degrees[0]);
}

Vec3 degrees_of(const glm::dmat3& matrix) {
  const auto angle = [](double sine, double cosine) { return std::atan2(sine, cosine) * 180 / pi; };
  // Where x is rotated onto z, any angle about z serves, and that about x makes up for it.
  const double about_z = angle(matrix[0].y, matrix[0].x);
  const glm::dmat3 rest = glm::dmat3(rotation_about(2, -about_z)) * matrix;
  return {angle(-rest[2].y, rest[1].y), angle(-rest[0].z, rest[0].x), about_z};
}

std::array<glm::dvec3, 8> Box::corners() const {
  std::array<glm::dvec3, 8> result{};
  for (unsigned i = 0; i < result.size(); ++i) {
    result[i] = glm::mix(low, high, glm::bvec3(i & 1U, i & 2U, i & 4U));
  }
  return result;
}

Box Box::mapped(const glm::dmat4& affine) const {
  Box image;
  for (const glm::dvec3& corner : corners()) image.include(apply(affine, corner));
  return image;
}

Rect intersection(const Rect& a, const Rect& b) {
  const auto overlap = [](int start, int a_start, int a_size, int b_start, int b_size) {
    // A scissor box may be as large as an int.
    const std::int64_t end =
        std::min(std::int64_t{a_start} + a_size, std::int64_t{b_start} + b_size);
    return static_cast<int>(std::max<std::int64_t>(end - start, 0));
  };
  const int x = std::max(a.x, b.x);
  const int y = std::max(a.y, b.y);
  return {x, y, overlap(x, a.x, a.width, b.x, b.width), overlap(y, a.y, a.height, b.y, b.height)};
}

double View::pixels_per_unit() const {
  const glm::dmat3 linear(modelview);
  const double stretch =
      largest({glm::length(linear[0]), glm::length(linear[1]), glm::length(linear[2])});
  const double zoom = std::max(glm::length(glm::dvec2(projection[0])) * viewport.width,
                               glm::length(glm::dvec2(projection[1])) * viewport.height);
  return stretch * zoom / 2;
}

double finest_pixel(const View& view, const Box& bounds) {
  const glm::dmat4 to_clip = view.to_clip();
  double nearest_w = std::numeric_limits<double>::infinity();
  for (const glm::dvec3& corner : bounds.corners()) {
    nearest_w = std::min(nearest_w, (to_clip * glm::dvec4(corner, 1)).w);
  }
  const double pixels = view.pixels_per_unit();
  return nearest_w > 0 && pixels > 0 ? nearest_w / pixels : 0;
}

}  // namespace ffnoise
