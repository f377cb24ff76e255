// All that has to be known of a leaf's triangles to tell how finely an eye sees them.
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise::cache {

struct LeafPart;

/// A box round triangles that face about one way.
struct Patch {
  glm::dmat3 axes{1};  ///< Unit vectors at right angles. The last is the mean normal.
  glm::dvec3 middle{0};
  glm::dvec3 half_size{0};  ///< Along each of them.
  double cosine = 1;        ///< The least, between that normal and a triangle's.
  double tilt = 0;          ///< The sine of that angle, as a root mean square.
  double area = 0;
  double texel_width = 0;  ///< Of the leaf's own tile, where it lies on these triangles.
};

/// Up to six.
std::vector<Patch> patches_of(const std::vector<LeafPart>& parts);

}  // namespace ffnoise::cache
