// Dividing a skin into regions, each of which faces one way well enough to be pressed flat.
//
// Regions grow from seeds, all at once, and each then moves its seed to its middle and grows again.
// That is Lloyd's method, as in Sander and others, "Multi-Chart Geometry Images". It leaves few
// regions with short borders, and so few seams.
#pragma once

#include "atlas/unwrap/skin.hpp"

namespace ffnoise {

struct Region {
  Indices faces;
  glm::dvec3 axis;  ///< The way that it faces.
};

/// Large regions of all the faces. Most of a region is within 65 degrees of its axis.
std::vector<Region> broad_regions(const Skin& skin);

/// Regions of these faces, all of which are so near the axis that they need only be projected.
std::vector<Region> narrow_regions(const Skin& skin, const Indices& faces);

}  // namespace ffnoise
