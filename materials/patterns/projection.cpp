#include "materials/patterns/projection.hpp"

#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

BoxSides::BoxSides(const Pattern& pattern) : axes_(rotation(pattern.rotation)) {
  // Stripes are solid layers. Only the side that they would run along, and not cross, is rotated.
  const PatternTerms terms(pattern);
  const bool stripes = terms.row == terms.axis;
  facing_ = stripes ? terms.across[1] : terms.axis;
  const glm::dmat4 from_axes = translation(to_glm(pattern.origin)) * glm::dmat4(axes_);
  int side = 0;
  for (glm::dmat4& whole : rotations_) {
    whole = glm::dmat4(1);
    if (stripes ? side == terms.axis : side != facing_) {
      glm::dmat3 quarter(1);
      std::swap(quarter[side], quarter[facing_]);
      quarter[facing_] *= -1;
      whole = from_axes * glm::dmat4(quarter) * glm::inverse(from_axes);
    }
    ++side;
  }
}

std::size_t BoxSides::side_of(const glm::dvec3& normal) const {
  // Bevels lie at just 45 degrees, so the axes are weighted a little, lest rounding decide.
  const glm::dvec3 along = glm::abs(normal * axes_);
  int side = facing_;
  for (const int step : {1, 2}) {
    const int other = (facing_ + step) % 3;
    if (along[other] > 1.01 * along[side]) side = other;
  }
  return static_cast<std::size_t>(side);
}

glm::dmat4 to_uvs(const glm::dmat3& points, const glm::dmat3x2& uvs) {
  const glm::dvec3 first = points[1] - points[0];
  const glm::dvec3 second = points[2] - points[0];
  const glm::dvec3 normal = glm::cross(first, second);
  glm::dmat3 linear(0);
  if (std::isnormal(glm::dot(normal, normal))) {
    linear = glm::dmat3({uvs[1] - uvs[0], 0}, {uvs[2] - uvs[0], 0}, glm::dvec3(0)) *
             glm::inverse(glm::dmat3(first, second, normal));
  }
  return translation({uvs[0], 0}) * glm::dmat4(linear) * translation(-points[0]);
}

bool needs_uvs(const Material& material) {
  return any_material(
      material, [](const Material& one) { return projection_of(one.pattern) == Projection::uv; });
}

bool needs_normals(const Material& material) {
  return any_material(
      material, [](const Material& one) { return extent_of(one.pattern) == Extent::by_normal; });
}

}  // namespace ffnoise
