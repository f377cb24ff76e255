// Pressing a region flat.
#pragma once

#include "atlas/planar.hpp"
#include "atlas/unwrap/regions.hpp"

namespace ffnoise {

/// Where each corner of a skin lies in the plane of its chart, in the mesh's units.
using Places = std::vector<glm::dvec2>;

/// Along the region's axis. What is steep comes out too narrow.
void project(const Skin& skin, const Region& region, Places& places);

/// Moves projected places until each face is nearly as large as on the skin.
/// Liu and others, "A Local/Global Approach to Mesh Parameterization".
void relax(const Skin& skin, const Indices& faces, Places& places);

/// The least and the most by which a length on the face is multiplied. The least is negative if the
/// face is flipped.
glm::dvec2 stretch_of(const Skin& skin, std::uint32_t face, const Places& places);

}  // namespace ffnoise
