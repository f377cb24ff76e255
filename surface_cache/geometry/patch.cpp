#include "surface_cache/geometry/patch.hpp"

#include "materials/bump.hpp"
#include "surface_cache/geometry/node.hpp"

namespace ffnoise::cache {
namespace {

struct Facet {
  glm::dmat3 positions;
  glm::dmat2 uv_steps;  ///< From the first corner to the others.
  glm::dvec3 area;      ///< Along its normal.

  /// Which of the six directions along the axes it faces most.
  [[nodiscard]] std::size_t direction() const {
    const int axis = largest_axis(glm::abs(area));
    return static_cast<std::size_t>(2 * axis) + (area[axis] < 0 ? 1 : 0);
  }
  /// The way in which u grows, at any length.
  [[nodiscard]] glm::dvec3 along_u() const {
    return (positions[1] - positions[0]) * uv_steps[1].y -
           (positions[2] - positions[0]) * uv_steps[0].y;
  }
};

template <class Function>
void for_each_facet(const std::vector<LeafPart>& parts, const Function& visit) {
  for (const LeafPart& part : parts) {
    for (std::size_t first = 0; first < part.indices.size(); first += 3) {
      const auto corner = [&](std::size_t k) -> const BakedVertex& {
        return part.vertices[part.indices[first + k]];
      };
      const auto uv = [&](std::size_t k) { return glm::dvec2(corner(k).uv[0], corner(k).uv[1]); };
      const glm::dmat3 p(to_glm(corner(0).position), to_glm(corner(1).position),
                         to_glm(corner(2).position));
      const glm::dvec3 area = glm::cross(p[1] - p[0], p[2] - p[0]) / 2.0;
      if (area != glm::dvec3(0)) visit(Facet{p, {uv(1) - uv(0), uv(2) - uv(0)}, area});
    }
  }
}

/// A patch while its triangles are gathered.
struct Gathered {
  void add(const Facet& facet) {
    const double area = glm::length(facet.area);
    normal += facet.area;
    patch.area += area;
    uv_area += std::abs(glm::determinant(facet.uv_steps)) / 2;
    uv_span = std::max({uv_span, glm::length(facet.uv_steps[0]), glm::length(facet.uv_steps[1])});
    if (area <= largest_area) return;
    largest_area = area;
    along_u = facet.along_u();
  }

  /// A flat square's box is then the square itself.
  void choose_axes() {
    const glm::dvec3 z = glm::normalize(normal);
    glm::dvec3 x = along_surface(unit_or_zero(along_u), z);
    if (glm::length(x) < 0.1)
      x = along_surface(glm::dmat3(1)[(largest_axis(glm::abs(z)) + 1) % 3], z);
    x = glm::normalize(x);
    patch.axes = {x, glm::cross(z, x), z};
  }

  void bound(const Facet& facet) {
    for (int k = 0; k < 3; ++k) box.include(facet.positions[k] * patch.axes);
    // Rounding to floats can give a sliver any normal.
    const double area = glm::length(facet.area);
    const double cosine = glm::dot(facet.area, patch.axes[2]) / area;
    if (area > 1e-6 * largest_area) patch.cosine = std::min(patch.cosine, cosine);
    squared_sines += area * std::max(1 - cosine * cosine, 0.0);
  }

  /// Faces with no area in the material lie on a point or a line of the tile, at every level. No
  /// finer tile helps the first, and the second counts as if it filled its tile.
  [[nodiscard]] double texel_width() const {
    const double least = 1e-3 / tile_side;
    if (uv_span < least) return 0;
    return std::sqrt(patch.area / (uv_area < least * uv_span ? 1 : uv_area)) / tile_side;
  }

  Patch patch;
  glm::dvec3 normal{0};
  glm::dvec3 along_u{0};
  double largest_area = 0;
  double uv_area = 0;
  double uv_span = 0;        ///< Of its longest edge.
  double squared_sines = 0;  ///< Times the areas.
  Box box;
};

}  // namespace

std::vector<Patch> patches_of(const std::vector<LeafPart>& parts) {
  std::array<Gathered, 6> all;
  for_each_facet(parts, [&](const Facet& facet) { all[facet.direction()].add(facet); });
  for (Gathered& one : all) {
    if (one.patch.area > 0) one.choose_axes();
  }
  for_each_facet(parts, [&](const Facet& facet) { all[facet.direction()].bound(facet); });
  std::vector<Patch> patches;
  for (Gathered& one : all) {
    if (one.patch.area == 0) continue;
    one.patch.middle = one.patch.axes * one.box.center();
    one.patch.tilt = std::sqrt(one.squared_sines / one.patch.area);
    one.patch.half_size = one.box.size() / 2.0;
    one.patch.texel_width = one.texel_width();
    patches.push_back(one.patch);
  }
  return patches;
}

}  // namespace ffnoise::cache
