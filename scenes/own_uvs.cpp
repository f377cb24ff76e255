#include "scenes/own_uvs.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace ffnoise {
namespace {

/// Others chose the space between these charts, so the gutters take all that they may need.
constexpr int gutters_a_side = 128;
/// Of triangles, beyond the first of each.
constexpr double most_repeats = 4e6;

/// With the corner of the soup at which it starts.
using Numbered = std::pair<SheetTriangle, std::size_t>;

double surface_area(const SheetTriangle& triangle) {
  const glm::dmat3& p = triangle.points;
  return glm::length(glm::cross(p[1] - p[0], p[2] - p[0])) / 2;
}

/// The lowest and the highest corner of the rectangle round its texels.
std::pair<glm::dvec2, glm::dvec2> texel_bounds(const SheetTriangle& triangle) {
  const glm::dmat3x2& t = triangle.texels;
  return {glm::min(t[0], glm::min(t[1], t[2])), glm::max(t[0], glm::max(t[1], t[2]))};
}

/// Texels along an edge over its length, for the edge where that is greatest.
double greatest_density(const SheetTriangle& triangle) {
  double most = 0;
  for (int k = 0; k < 3; ++k) {
    most = std::max(most, glm::distance(triangle.texels[k], triangle.texels[(k + 1) % 3]) /
                              glm::distance(triangle.points[k], triangle.points[(k + 1) % 3]));
  }
  return most;
}

/// The density from which on a triangle that also wraps round the picture must have a stray UV.
double stray_density(const std::vector<Numbered>& triangles) {
  std::vector<double> densities;
  for (const auto& [triangle, first] : triangles) {
    if (triangle.area() != 0) densities.push_back(greatest_density(triangle));
  }
  if (densities.empty()) return 0;
  const auto median = densities.begin() + static_cast<std::ptrdiff_t>((densities.size() - 1) / 2);
  std::nth_element(densities.begin(), median, densities.end());
  return 100 * *median;
}

std::vector<Numbered> triangles_of(const Soup& soup, const glm::dvec2& size,
                                   const std::string& name, const Box& bounds) {
  std::vector<Numbered> triangles;
  for (std::size_t first = 0; first < soup.uvs.size(); first += 3) {
    SheetTriangle triangle{{}, {}, glm::bvec3(true)};
    for (int k = 0; k < 3; ++k) {
      const std::size_t corner = first + static_cast<std::size_t>(k);
      triangle.texels[k] = glm::dvec2(soup.uvs[corner]) * size;
      triangle.uvs[k] = soup.uvs[corner];
      triangle.points[k] = to_unit_size(soup.corners[corner], bounds);
    }
    const glm::dmat3& p = triangle.points;
    const glm::dvec3 facing = glm::cross(p[1] - p[0], p[2] - p[0]);
    for (int k = 0; k < 3; ++k) {
      const std::size_t corner = first + static_cast<std::size_t>(k);
      triangle.normals[k] =
          unit_or_zero(soup.normals.empty() ? facing : glm::dvec3(soup.normals[corner]));
    }
    if (!soup.normals.empty()) {
      const glm::dvec3 normal =
          soup.normals[first] + soup.normals[first + 1] + soup.normals[first + 2];
      triangle.reversed = glm::dot(facing, normal) < 0;
    }
    if (!std::isfinite(triangle.area())) {
      throw InputError(name + ": triangle " + std::to_string(first / 3) +
                       " has a NaN or infinite UV; unwrap the mesh again");
    }
    if (surface_area(triangle) >= 1e-18) triangles.emplace_back(triangle, first);
  }
  return triangles;
}

/// Far thinner than a texel, though not so on the mesh. Its gutter would fetch the material from
/// far away, and take texels from its neighbours' gutters.
bool is_squashed(const SheetTriangle& triangle, double density) {
  if (std::abs(triangle.area()) < 1e-9) return true;
  const glm::dmat3x2& t = triangle.texels;
  const double longest =
      largest({glm::distance(t[0], t[1]), glm::distance(t[1], t[2]), glm::distance(t[2], t[0])});
  const glm::dmat2x3 steps = TexelFrame(triangle).steps;
  return 2 * std::abs(triangle.area()) / longest < 0.25 &&
         glm::max(glm::length(steps[0]), glm::length(steps[1])) * density > 16;
}

}  // namespace

OwnUvs sheet_of_uvs(const Soup& soup, const glm::ivec2& size, const std::string& name,
                    const std::optional<Box>& whole) {
  const glm::dvec2 period(size);
  std::vector<Numbered> triangles =
      triangles_of(soup, period, name, whole ? *whole : soup.bounds());
  const double of_a_stray = stray_density(triangles);
  double texels = 0;
  double surface = 0;
  for (auto& [triangle, first] : triangles) {
    const auto [low, high] = texel_bounds(triangle);
    const glm::dvec2 span = (high - low) / period;
    if (std::max(span.x, span.y) > 2 && greatest_density(triangle) > of_a_stray)
      triangle.texels = glm::dmat3x2(0);
    texels += std::abs(triangle.area());
    surface += surface_area(triangle);
  }
  Sheet sheet{size, 0, glm::clamp(std::max(size.x, size.y) / gutters_a_side, 2, 16), {}};
  double kept = 0;
  double repeats = 0;
  std::vector<std::size_t> firsts;
  for (const auto& [triangle, first] : triangles) {
    if (is_squashed(triangle, std::sqrt(texels / surface))) continue;
    kept += surface_area(triangle);
    const auto [low, high] = texel_bounds(triangle);
    const glm::dvec2 lowest = glm::floor((low - sheet.reach()) / period);
    const glm::dvec2 count = glm::floor((high + sheet.reach()) / period) - lowest + 1.0;
    repeats += count.x * count.y - 1;
    if (repeats > most_repeats + 3 * static_cast<double>(soup.uvs.size()))
      throw InputError(name + ": its UVs wrap millions of times; unwrap it again, or bake to .glb");
    for (int i = 0; i < count.x * count.y; ++i) {
      const glm::dvec2 shift = (lowest + glm::dvec2(i % int(count.x), i / int(count.x))) * period;
      sheet.triangles.emplace_back(triangle).texels -= glm::dmat3x2(shift, shift, shift);
      firsts.push_back(first);
    }
  }
  if (kept == 0) return {std::move(sheet), {}, 1};
  sheet.density = std::sqrt(texels / kept);
  return {std::move(sheet), std::move(firsts), 1 - kept / surface};
}

std::string left_out_warning(const OwnUvs& uvs) {
  if (uvs.left_out < 0.001) return {};
  return "has no usable UVs on " + number_text(100 * uvs.left_out, 3) +
         "% of its surface, which is left out";
}

std::string overlap_warning(double contested) {
  if (contested == 0) return {};
  return "has UVs that overlap, on " + number_text(100 * contested, 3) + "% of the texels in use";
}

}  // namespace ffnoise
