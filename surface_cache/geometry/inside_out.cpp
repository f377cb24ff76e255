#include "surface_cache/geometry/inside_out.hpp"

#include <algorithm>

#include "atlas/planar.hpp"
#include "core/texels.hpp"

namespace ffnoise::cache {
namespace {

constexpr int rays_a_side = 64;
/// In steps between rays. Faces that are nearer to each other than this touch.
constexpr double touching = 1e-3;

/// The lowest and the highest z at which a ray along z meets some faces.
struct Meetings {
  double low = rays_a_side + 1;
  double high = -1;
};

/// The triangles lie between 0 and `rays_a_side`, and the rays are at whole x and y.
bool shows_a_back_along_z(const std::vector<glm::dvec3>& points, const Indices& corners,
                          double winding) {
  const glm::ivec2 rays(rays_a_side + 1);
  std::vector<Meetings> facing_up(texel_count({rays, 1}));
  std::vector<Meetings> facing_down = facing_up;
  for (std::size_t first = 0; first < corners.size(); first += 3) {
    const glm::dmat3 t(points[corners[first]], points[corners[first + 1]],
                       points[corners[first + 2]]);
    const glm::ivec2 from = glm::ceil(glm::min(t[0], glm::min(t[1], t[2])));
    const glm::ivec2 to = glm::max(t[0], glm::max(t[1], t[2]));
    for (glm::ivec2 ray = from; ray.y <= to.y; ++ray.y) {
      for (ray.x = from.x; ray.x <= to.x; ++ray.x) {
        const glm::dvec3 areas = opposite_areas(glm::dmat3x2(t), ray);
        const double area = total(areas);
        if (area == 0 || largest(-area * areas) > 0) continue;
        const double z = (t * areas).z / area;
        Meetings& met = (area * winding > 0 ? facing_up : facing_down)[index_of(ray, rays.x)];
        met = {std::min(met.low, z), std::max(met.high, z)};
      }
    }
  }
  return !std::equal(facing_up.begin(), facing_up.end(), facing_down.begin(),
                     [](const Meetings& up, const Meetings& down) {
                       return down.high < up.high + touching && down.low < up.low + touching;
                     });
}

}  // namespace

bool is_partly_inside_out(const std::vector<BakedVertex>& vertices, const Indices& corners,
                          double winding) {
  Box box;
  for (const BakedVertex& vertex : vertices) box.include(to_glm(vertex.position));
  // Shifted by odd amounts, so that no ray runs along a face.
  const glm::dvec3 shift(1 / pi, std::sqrt(0.5), std::sqrt(0.2));
  const glm::dvec3 scale = (rays_a_side - 1.0) / glm::max(box.size(), 1e-300);
  std::vector<glm::dvec3> points;
  points.reserve(vertices.size());
  for (const BakedVertex& vertex : vertices)
    points.push_back((to_glm(vertex.position) - box.low) * scale + shift);
  for (int axis = 0; axis < 3; ++axis) {
    if (shows_a_back_along_z(points, corners, winding)) return true;
    for (glm::dvec3& point : points) point = {point.y, point.z, point.x};
  }
  return false;
}

}  // namespace ffnoise::cache
