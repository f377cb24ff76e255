// Placing charts on pages, as large as they will go.
//
// Each chart and its gutter become a silhouette of square cells. The largest goes first, and takes
// the lowest place where it fits, in whichever of several rotations leaves its middle lowest. Small
// ones so fill the hollows of large ones. xatlas also packs silhouettes, not boxes.
#pragma once

#include "atlas/unwrap/charts.hpp"

namespace ffnoise {

/// Pages of one size.
struct Pages {
  glm::ivec2 size;
  int count = 1;

  [[nodiscard]] double texels() const { return double(size.x) * size.y * count; }
};

struct Placement {
  int page;
  glm::dvec2 rotation;  ///< As long as the density.
  glm::dvec2 shift;

  [[nodiscard]] glm::dvec2 texel_of(const glm::dvec2& place) const {
    return rotated(place, rotation) + shift;
  }
};

struct Packed {
  double density;
  std::vector<Placement> placements;  ///< One for each chart.
};

/// Each chart has `gutter` texels to itself on every side. Nothing, if there are so many charts
/// that their gutters alone do not fit.
std::optional<Packed> pack(const Charts& charts, const Pages& pages, int gutter);

}  // namespace ffnoise
