#include "scenes/own_uvs.hpp"

namespace ffnoise {
namespace {

/// Others chose the space between these charts, so the gutters take all that they may need.
constexpr int gutters_a_side = 128;
/// Of triangles, beyond the first of each.
constexpr double most_repeats = 4e6;

}  // namespace

Sheet sheet_of_uvs(const Soup& soup, const glm::ivec2& size, const std::string& name) {
  Sheet sheet{size, 0, glm::clamp(std::max(size.x, size.y) / gutters_a_side, 2, 16), {}};
  const Box bounds = soup.bounds();
  const glm::dvec2 period(size);
  double texels = 0;
  double area = 0;
  double repeats = 0;
  for (std::size_t first = 0; first < soup.uvs.size(); first += 3) {
    SheetTriangle triangle{{}, {}, glm::bvec3(true)};
    Box box;
    for (int k = 0; k < 3; ++k) {
      const std::size_t corner = first + static_cast<std::size_t>(k);
      triangle.texels[k] = glm::dvec2(soup.uvs[corner]) * period;
      triangle.points[k] = to_unit_size(soup.corners[corner], bounds);
      box.include({triangle.texels[k], 0});
    }
    if (!std::isfinite(triangle.area())) {
      throw InputError(name + ": triangle " + std::to_string(first / 3) +
                       " has a NaN or infinite UV; unwrap the mesh again");
    }
    const glm::dmat3& p = triangle.points;
    const double own_area = glm::length(glm::cross(p[1] - p[0], p[2] - p[0])) / 2;
    if (std::abs(triangle.area()) < 1e-9 || own_area < 1e-18) continue;
    texels += std::abs(triangle.area());
    area += own_area;
    const glm::dvec2 lowest = glm::floor((glm::dvec2(box.low) - sheet.reach()) / period);
    const glm::dvec2 count =
        glm::floor((glm::dvec2(box.high) + sheet.reach()) / period) - lowest + 1.0;
    repeats += count.x * count.y - 1;
    if (repeats > most_repeats + 3 * static_cast<double>(soup.uvs.size()))
      throw InputError(name + ": its UVs wrap millions of times; unwrap it again, or bake to .glb");
    for (int i = 0; i < count.x * count.y; ++i) {
      const glm::dvec2 shift = (lowest + glm::dvec2(i % int(count.x), i / int(count.x))) * period;
      sheet.triangles.emplace_back(triangle).texels -= glm::dmat3x2(shift, shift, shift);
    }
  }
  if (area > 0) sheet.density = std::sqrt(texels / area);
  return sheet;
}

}  // namespace ffnoise
