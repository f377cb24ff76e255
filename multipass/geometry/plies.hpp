// A *ply* is a set of an object's triangles of which no two lie over each other on the screen. So a
// picture of a ply shows all of it. A ball has two: its front and its back.
#pragma once

#include "multipass/geometry/hidden.hpp"

namespace ffnoise {

struct Ply {
  std::vector<std::uint32_t> vertices;  ///< Three for each triangle. With none, it has them all.
  Rect rect;                            ///< Holds its pixels.
};

struct Plies {
  std::vector<Ply> plies;
  std::vector<std::uint8_t> of_triangle;  ///< Empty if there is one ply.
};

/// Parts that come within a pixel of each other, but are far apart in space, also go in different
/// plies: a line or a sample may look up the pixel beside it. Triangles that are culled or off the
/// screen go in none, and count as their neighbours'. Throws Error past 32 plies.
Plies split_into_plies(const Surface& surface, Faces drawn);

}  // namespace ffnoise
