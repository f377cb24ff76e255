#include "noise/projection.hpp"

#include "noise/pattern.hpp"

namespace ffnoise {

BoxSides::BoxSides(const Pattern& pattern) : axes_(rotation(pattern.rotation)) {
  // Stripes are solid layers. Only the side that they would run along, and not cross, is turned.
  const PatternTerms terms(pattern);
  const bool stripes = terms.row == terms.axis;
  facing_ = stripes ? terms.across[1] : terms.axis;
  const glm::dmat4 from_axes = translation(to_glm(pattern.origin)) * glm::dmat4(axes_);
  int side = 0;
  for (glm::dmat4& whole : turns_) {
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

}  // namespace ffnoise
