#include "multipass/geometry/polygon.hpp"

namespace ffnoise {

Polygon Polygon::carried(const glm::dmat4& to_lattice) const {
  Polygon result;
  for (const Corner& corner : *this)
    result.add({corner.position, apply(to_lattice, corner.in_material)});
  return result;
}

Polygon Polygon::enlarged(double factor) const {
  Corner middle{glm::dvec3(0), glm::dvec3(0)};
  for (const Corner& corner : *this) {
    middle.position += corner.position / static_cast<double>(size_);
    middle.in_material += corner.in_material / static_cast<double>(size_);
  }
  Polygon result;
  for (const Corner& corner : *this) {
    result.add({glm::mix(middle.position, corner.position, factor),
                glm::mix(middle.in_material, corner.in_material, factor)});
  }
  return result;
}

Box Polygon::box(glm::dvec3 Corner::*space) const {
  Box result;
  for (const Corner& corner : *this) result.include(corner.*space);
  return result;
}

glm::dvec3 Polygon::area(glm::dvec3 Corner::*space) const {
  glm::dvec3 twice(0);
  for (std::size_t i = 2; i < size_; ++i) {
    twice += glm::cross(corners_[i - 1].*space - corners_[0].*space,
                        corners_[i].*space - corners_[0].*space);
  }
  return twice / 2.0;
}

}  // namespace ffnoise
