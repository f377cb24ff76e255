#include "surface_cache/geometry/shells.hpp"

#include <algorithm>
#include <utility>

#include "atlas/unwrap/skin.hpp"
#include "surface_cache/geometry/inside_out.hpp"

namespace ffnoise::cache {

Indices shells_of(const Indices& joints, const Indices& rings) {
  for (std::uint32_t corner = 0; corner < rings.size(); ++corner) {
    const std::uint32_t twin = rings[corner];
    if (rings[twin] != corner || joints[twin] != joints[next_corner(corner)]) return {};
  }
  Indices shells(joints.size() / 3, nothing);
  for (std::uint32_t start = 0, shell = 0; start < shells.size(); ++start) {
    if (shells[start] != nothing) continue;
    shells[start] = shell;
    for (Indices waiting{start}; !waiting.empty();) {
      const std::uint32_t triangle = waiting.back();
      waiting.pop_back();
      for (const std::uint32_t corner : corners_of(triangle)) {
        if (std::exchange(shells[rings[corner] / 3], shell) == nothing)
          waiting.push_back(rings[corner] / 3);
      }
    }
    ++shell;
  }
  return shells;
}

/// A shell whose fronts are outside has a positive volume.
Side outer_side_of(const std::vector<BakedVertex>& vertices, const Indices& corners,
                   const Indices& shells) {
  std::vector<double> volumes(*std::max_element(shells.begin(), shells.end()) + std::size_t{1});
  const auto position = [&](std::uint32_t corner) {
    return to_glm(vertices[corners[corner]].position);
  };
  for (std::uint32_t triangle = 0; triangle < shells.size(); ++triangle) {
    const auto [a, b, c] = corners_of(triangle);
    volumes[shells[triangle]] +=
        glm::dot(position(a), glm::cross(position(b) - position(a), position(c) - position(a)));
  }
  const auto [least, most] = std::minmax_element(volumes.begin(), volumes.end());
  const bool alike = *least > 0 || *most < 0;
  if (!alike || is_partly_inside_out(vertices, corners, glm::sign(*least))) return Side::both;
  return *least > 0 ? Side::front : Side::back;
}

}  // namespace ffnoise::cache
