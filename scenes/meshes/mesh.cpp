#include "scenes/meshes/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "multipass/geometry/topology.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t most_triangles = 10'000'000;
constexpr double crease_cosine = 0.55;  // 57 degrees: a hexagon keeps its edges.
constexpr double same_normal_cosine = 0.9999;

/// Triangles over shared points, with the soup's normals still on their corners.
struct Welded {
  std::vector<glm::vec3> points;
  Indices corners;
  std::vector<glm::vec3> normals;
  std::vector<glm::vec2> uvs;

  /// Twice the area long.
  [[nodiscard]] glm::dvec3 face_normal(std::size_t first_corner) const {
    const glm::dvec3 a = points[corners[first_corner]];
    return glm::cross(glm::dvec3(points[corners[first_corner + 1]]) - a,
                      glm::dvec3(points[corners[first_corner + 2]]) - a);
  }

  [[nodiscard]] double angle_at(std::size_t corner) const {
    const std::size_t first = corner - corner % 3;
    const auto edge = [&](std::size_t step) {
      return glm::dvec3(points[corners[first + (corner + step) % 3]]) -
             glm::dvec3(points[corners[corner]]);
    };
    return std::atan2(glm::length(glm::cross(edge(1), edge(2))), glm::dot(edge(1), edge(2)));
  }
};

Welded welded(const Soup& soup, const Box& bounds) {
  std::vector<glm::vec3> placed;
  placed.reserve(soup.corners.size());
  for (const glm::dvec3& corner : soup.corners) placed.emplace_back(to_unit_size(corner, bounds));

  Welded surface;
  surface.corners = weld(placed, surface.points);
  if (soup.normals.size() == soup.corners.size()) surface.normals = soup.normals;
  surface.uvs = soup.uvs;
  return surface;
}

/// Splats and slices would add twice on a doubled face. Returns whether there were any.
bool drop_idle_triangles(Welded& surface) {
  const Indices firsts = first_of_doubles(surface.corners);
  std::size_t kept = 0;
  std::size_t with_area = 0;
  for (std::size_t first = 0; first < surface.corners.size(); first += 3) {
    if (surface.face_normal(first) == glm::dvec3(0)) continue;
    with_area += 3;
    if (firsts[first / 3] != first / 3) continue;
    for (std::size_t corner = first; corner < first + 3; ++corner, ++kept) {
      surface.corners[kept] = surface.corners[corner];
      if (!surface.normals.empty()) surface.normals[kept] = surface.normals[corner];
      if (!surface.uvs.empty()) surface.uvs[kept] = surface.uvs[corner];
    }
  }
  surface.corners.resize(kept);
  if (!surface.normals.empty()) surface.normals.resize(kept);
  return kept < with_area;
}

/// Two-sided lighting flips a normal by the winding, so the two must agree.
void wind_about_normals(Welded& surface) {
  for (std::size_t i = 0; i < surface.corners.size(); i += 3) {
    const glm::dvec3 normal = surface.normals[i] + surface.normals[i + 1] + surface.normals[i + 2];
    if (!(glm::dot(surface.face_normal(i), normal) < 0)) continue;
    std::swap(surface.corners[i + 1], surface.corners[i + 2]);
    std::swap(surface.normals[i + 1], surface.normals[i + 2]);
  }
}

void give_face_normals(Welded& surface) {
  surface.normals.resize(surface.corners.size());
  for (std::size_t corner = 0; corner < surface.corners.size(); ++corner) {
    surface.normals[corner] = glm::normalize(surface.face_normal(corner - corner % 3));
  }
}

/// The corners at a point become one vertex for each group whose normals are within the angle.
Mesh group_corners(const Welded& surface, double cosine) {
  Mesh mesh;
  mesh.indices.resize(surface.corners.size());
  std::vector<glm::dvec3> sums;
  std::size_t first_at_point = 0;
  for (const std::uint32_t corner :
       sorted_by(surface.corners.size(), [&](std::uint32_t i) { return surface.corners[i]; })) {
    const glm::vec3& point = surface.points[surface.corners[corner]];
    if (!sums.empty() && mesh.positions.back() != point) first_at_point = sums.size();
    const glm::dvec3 normal = glm::normalize(glm::dvec3(surface.normals[corner]));
    std::size_t vertex = first_at_point;
    while (vertex < sums.size() && glm::dot(glm::normalize(sums[vertex]), normal) < cosine)
      ++vertex;
    if (vertex == sums.size()) {
      sums.emplace_back(0);
      mesh.positions.push_back(point);
    }
    sums[vertex] += normal * surface.angle_at(corner);
    mesh.indices[corner] = static_cast<std::uint32_t>(vertex);
  }
  for (const glm::dvec3& sum : sums) mesh.normals.emplace_back(glm::normalize(sum));
  return mesh;
}

/// Of triangles that have no normals: smooth, except across a sharp edge.
Mesh smoothed(Welded& surface) {
  wind_alike(surface.corners);
  give_face_normals(surface);
  return group_corners(surface, crease_cosine);
}

/// Triangles that have normals keep them, whatever the others lack.
Mesh with_normals(Welded& surface) {
  surface.normals.resize(surface.corners.size(), glm::vec3(0));
  const auto is_usable = [](const glm::dvec3& normal) {
    return std::isnormal(glm::length(normal));
  };
  Indices lacking;
  for (std::uint32_t first = 0; first < surface.corners.size(); first += 3) {
    if (!std::all_of(&surface.normals[first], &surface.normals[first] + 3, is_usable))
      lacking.insert(lacking.end(), {first, first + 1, first + 2});
  }
  if (lacking.size() == surface.corners.size()) return smoothed(surface);
  Welded rest{surface.points, {}, {}, {}};
  for (const std::uint32_t corner : lacking) rest.corners.push_back(surface.corners[corner]);
  const Mesh smooth = smoothed(rest);
  for (std::size_t i = 0; i < lacking.size(); ++i) {
    surface.corners[lacking[i]] = rest.corners[i];
    surface.normals[lacking[i]] = smooth.normals[smooth.indices[i]];
  }
  wind_about_normals(surface);
  return group_corners(surface, same_normal_cosine);
}

/// The surface's UVs are in the order of `unwound`, and some windings have been reversed since.
void give_uvs(Mesh& mesh, const Welded& surface, const Indices& unwound) {
  std::map<std::tuple<std::uint32_t, float, float>, std::uint32_t> numbers;
  Mesh split;
  for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
    std::size_t was = corner - corner % 3;
    while (unwound[was] != surface.corners[corner]) ++was;
    const glm::vec2& uv = surface.uvs[was];
    const std::uint32_t vertex = mesh.indices[corner];
    const auto [entry, is_new] =
        numbers.try_emplace({vertex, uv.x, uv.y}, static_cast<std::uint32_t>(numbers.size()));
    split.indices.push_back(entry->second);
    if (!is_new) continue;
    split.positions.push_back(mesh.positions[vertex]);
    split.normals.push_back(mesh.normals[vertex]);
    split.uvs.push_back(uv);
  }
  mesh = std::move(split);
}

}  // namespace

Triangles Mesh::triangles() const {
  Triangles all{&positions[0].x, &normals[0].x, positions.size(), indices.data(), indices.size()};
  if (!uvs.empty()) all.uvs = &uvs[0].x;
  if (!coordinates.empty()) all.coordinates = &coordinates[0].x;
  return all;
}

Box Mesh::bounds() const {
  Box box;
  for (const glm::vec3& position : positions) box.include(position);
  return box;
}

Box Soup::bounds() const {
  Box box;
  for (const glm::dvec3& corner : corners) box.include(corner);
  return box;
}

Mesh make_mesh(const Soup& soup, const std::string& name) {
  Mesh mesh = mesh_within(soup, soup.bounds());
  if (mesh.indices.empty()) fail_with_no_area(name);
  return mesh;
}

Mesh mesh_within(const Soup& soup, const Box& bounds) {
  Welded surface = welded(soup, bounds);
  const bool had_doubles = drop_idle_triangles(surface);
  if (surface.corners.empty()) return {};
  const Indices unwound = soup.uvs.empty() ? Indices() : surface.corners;
  Mesh mesh = with_normals(surface);
  if (!soup.uvs.empty()) give_uvs(mesh, surface, unwound);
  mesh.units = soup.units.before(bounds);
  mesh.had_doubles = had_doubles;
  mesh.lost = soup.lost;
  mesh.libraries = soup.libraries;
  return mesh;
}

Mesh stretched(Mesh mesh, const glm::dvec3& scale) {
  for (glm::vec3& position : mesh.positions) position = glm::dvec3(position) * scale;
  for (glm::vec3& point : mesh.coordinates) point = glm::dvec3(point) * scale;
  for (glm::vec3& normal : mesh.normals) normal = glm::normalize(glm::dvec3(normal) / scale);
  return mesh;
}

glm::dvec3 to_unit_size(const glm::dvec3& point, const Box& bounds) {
  // In halves, since the size of a box at the ends of the range is beyond it.
  const glm::dvec3 low = bounds.low / 2.0;
  const glm::dvec3 high = bounds.high / 2.0;
  const double size = largest(high - low);
  return size > 0 ? (point / 2.0 - (low + high) / 2.0) / size : glm::dvec3(0);
}

glm::dvec3 normal_of_face(const glm::dvec3* three) {
  return unit_or_zero(
      glm::cross(unit_or_zero(three[1] - three[0]), unit_or_zero(three[2] - three[0])));
}

bool are_usable(const std::vector<glm::vec2>& uvs) {
  const auto is_given = [](const glm::vec2& uv) { return uv != glm::vec2(0); };
  const auto is_finite = [](const glm::vec2& uv) {
    return std::isfinite(uv.x) && std::isfinite(uv.y);
  };
  return std::any_of(uvs.begin(), uvs.end(), is_given) &&
         std::all_of(uvs.begin(), uvs.end(), is_finite);
}

void fail_with_no_area(const std::string& name) {
  throw InputError(name + ": has no triangles with any area; export it again with its faces");
}

void require_triangle_limit(std::size_t triangles, const std::string& name) {
  if (triangles <= most_triangles) return;
  throw InputError(name + ": has " + std::to_string(triangles) +
                   " triangles or more, and the limit is 10 million; simplify it");
}

}  // namespace ffnoise
