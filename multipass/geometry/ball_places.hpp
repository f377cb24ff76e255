// The texture coordinates with which a metal reads its sphere map.
#pragma once

#include "materials/reflection.hpp"
#include "multipass/geometry/surface.hpp"

namespace ffnoise {

/// One for each of so many vertices. The third coordinate is 0.
inline std::vector<glm::vec3> places_on_the_ball(const View& view, const VertexArray& positions,
                                                 const VertexArray& normals, std::size_t count) {
  const SphereMapping mapping(view);
  std::vector<glm::vec3> places;
  places.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    places.emplace_back(mapping.place_of(positions[i], normals[i]), 0);
  return places;
}

}  // namespace ffnoise
