// Which triangles each plane of a lattice reaches.
//
// Triangles are drawn whole, so that their depth is equal to the first pass's and no crack can
// open; the plane's weight is 0 outside its slab. To save fill, a large triangle is drawn through a
// staircase of scissor boxes along the slab.
#pragma once

#include <functional>

#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// About as many pixels as a software driver fills in the time of one more draw.
inline constexpr double pixels_worth_a_draw = 4000;

/// Plane k reaches from z = k + low to z = k + high, with z = dot(to_z, (in_material, 1)).
struct Slabs {
  glm::dvec4 to_z{0};
  double low = -1;
  double high = 1;

  /// The least and the greatest z of a piece's corners.
  [[nodiscard]] std::pair<double, double> range_of(const Polygon& piece) const;
  /// The first and last planes that reach into a box in material space.
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> planes_in(const Box& box) const;
};

struct SlabPart {
  std::int64_t plane;
  const std::vector<std::uint32_t>& vertices;  ///< Three for each triangle.
  const std::vector<Rect>& scissors;           ///< To draw them through, each in turn.
};

void for_each_slab(const Slabs& slabs, const Surface& surface,
                   const std::function<void(const SlabPart&)>& visit);

}  // namespace ffnoise
