#include "multipass/geometry/displaced.hpp"

#include <utility>

#include "evaluate/evaluator.hpp"
#include "ffnoise/error.hpp"
#include "materials/bump.hpp"

namespace ffnoise {
namespace {

constexpr std::size_t places_at_a_time = 1024;

void require_normals(const Triangles& triangles) {
  if (triangles.normals == nullptr)
    throw InputError(
        "bump.displacement moves vertices along their normals, and there are none; give them");
}

}  // namespace

Displaced::Displaced(const Material& material, const Triangles& given) : triangles_(given) {
  if (most_displacement(material) == 0 || count_corners(given) == 0) return;
  const Surface surface(given);
  require_normals(given);
  require_arrays(material, given);
  find_vertices(surface);
  const std::vector<glm::dvec3> ways = ways_out(surface.normals);
  Evaluator evaluator(material);
  for (auto vertex = vertices_.begin(); vertex != vertices_.end();) {
    std::vector<glm::dmat4> to_uvs;
    to_uvs.reserve(places_at_a_time);  // The footprints point at them.
    Samples places;
    for (; vertex != vertices_.end() && places.size() < places_at_a_time; ++vertex) {
      if (vertex->place < heights_.size() + places.size()) continue;
      // Any steps along the surface will do, but a warp needs some.
      to_uvs.push_back(translation({surface.uvs[vertex->number], 0}) * scaling({1, 1, 0}) *
                       translation(-glm::dvec3(surface.coordinates[vertex->number])));
      places.start_run({{}, {}, &to_uvs.back(), ways[vertex->place]});
      places.add(surface.coordinates[vertex->number]);
    }
    for (const double height : evaluator.heights(places))
      heights_.push_back(height / surface.material_scale);
  }
  triangles_ = bent(given);
  triangles_.coordinates = surface.coordinates.data;
  triangles_.coordinate_stride = surface.coordinates.stride;
}

void Displaced::find_vertices(const Surface& surface) {
  Indices used;
  for (std::size_t i = 0; i < surface.corner_count; ++i) used.push_back(surface.vertex(i));
  corners_ = used;
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  std::vector<std::array<float, 6>> keys;
  for (const std::uint32_t number : used) {
    const glm::vec3 position = surface.positions[number];
    const glm::vec3 normal = unit_or_zero(surface.normals[number]);
    keys.push_back({position.x, position.y, position.z, normal.x, normal.y, normal.z});
  }
  Indices sorted_place(std::size_t{used.back()} + 1);
  Vertex vertex{0, 0, 0};
  const std::array<float, 6>* last = nullptr;
  for (const std::uint32_t i : sorted_by(keys.size(), [&](std::uint32_t k) { return keys[k]; })) {
    if (last != nullptr && *last != keys[i]) ++vertex.side;
    if (last != nullptr && !std::equal(last->begin(), last->begin() + 3, keys[i].begin()))
      ++vertex.place;
    last = &keys[i];
    vertex.number = used[i];
    sorted_place[vertex.number] = static_cast<std::uint32_t>(vertices_.size());
    vertices_.push_back(vertex);
  }
  for (std::uint32_t& corner : corners_) corner = sorted_place[corner];
  positions_.resize(sorted_place.size());
  normals_.resize(sorted_place.size());
}

/// For each place, the mean of its different normals.
std::vector<glm::dvec3> Displaced::ways_out(const VertexArray& normals) const {
  std::vector<glm::dvec3> ways(vertices_.back().place + 1, glm::dvec3(0));
  std::uint32_t side = nothing;
  for (const Vertex& vertex : vertices_) {
    if (std::exchange(side, vertex.side) != vertex.side)
      ways[vertex.place] += unit_or_zero(normals[vertex.number]);
  }
  for (glm::dvec3& way : ways) way = unit_or_zero(way);
  return ways;
}

/// For each side, the height's gradient over its triangles, weighted by their areas.
std::vector<glm::dvec3> Displaced::slopes(const VertexArray& positions) const {
  std::vector<glm::dvec4> totals(vertices_.back().side + 1, glm::dvec4(0));
  for (std::size_t first = 0; first < corners_.size(); first += 3) {
    const auto corner = [&](std::size_t k) { return vertices_[corners_[first + k % 3]]; };
    const auto point = [&](std::size_t k) { return glm::dvec3(positions[corner(k).number]); };
    const glm::dvec3 across = glm::cross(point(1) - point(0), point(2) - point(0));
    glm::dvec3 weighted(0);
    for (std::size_t k = 0; k < 3; ++k)
      weighted +=
          heights_[corner(k).place] * glm::cross(unit_or_zero(across), point(k + 2) - point(k + 1));
    for (std::size_t k = 0; k < 3; ++k)
      totals[corner(k).side] += glm::dvec4(weighted, glm::length(across));
  }
  std::vector<glm::dvec3> means;
  means.reserve(totals.size());
  for (const glm::dvec4& sum : totals) means.push_back(glm::dvec3(sum) / glm::max(sum.w, 1e-300));
  return means;
}

Triangles Displaced::bent(const Triangles& moved) {
  if (vertices_.empty()) return moved;
  if (moved.positions == nullptr || moved.vertex_count < positions_.size()) {
    throw InputError("vertex " + std::to_string(positions_.size() - 1) +
                     " was baked, and has no position now; give the same vertices");
  }
  require_normals(moved);
  const VertexArray positions = array_of(moved.positions, moved.position_stride);
  const VertexArray normals = array_of(moved.normals, moved.normal_stride);
  const std::vector<glm::dvec3> ways = ways_out(normals);
  const std::vector<glm::dvec3> tilts = slopes(positions);
  for (const auto& [number, place, side] : vertices_) {
    const glm::dvec3 normal = normals[number];
    positions_[number] = glm::dvec3(positions[number]) + heights_[place] * ways[place];
    // It keeps its length, since GL may not be told to mend that.
    normals_[number] = glm::length(normal) *
                       unit_or_zero(unit_or_zero(normal) - along_surface(tilts[side], normal));
  }
  Triangles result = moved;
  result.positions = &positions_[0].x;
  result.normals = &normals_[0].x;
  result.position_stride = result.normal_stride = 0;
  result.vertex_count = positions_.size();
  return result;
}

}  // namespace ffnoise
