// A shell is a connected, closed surface. Only one side of its triangles can be seen from outside.
#pragma once

#include "ffnoise/baked_mesh.hpp"
#include "multipass/geometry/topology.hpp"

namespace ffnoise::cache {

/// Which side of a triangle is meant. Its front is the one from which it runs anticlockwise.
enum class Side { front, back, both };

/// The number of each triangle's shell; or none, unless all are in shells that are wound alike.
/// `joints` are equal for corners at one position, and `rings` are their edge_rings.
Indices shells_of(const Indices& joints, const Indices& rings);

/// Both, unless it is the same for all of the shells.
Side outer_side_of(const std::vector<BakedVertex>& vertices, const Indices& corners,
                   const Indices& shells);

}  // namespace ffnoise::cache
