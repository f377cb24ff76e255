#include "atlas/unwrap/rest_mesh.hpp"

#include <algorithm>
#include <map>

namespace ffnoise {

VertexSource composed(const VertexSource& sum, const std::vector<VertexSource>& sources) {
  if (sum.weights[0] == 1) return sources[sum.vertices[0]];
  std::map<std::uint32_t, float> weights;
  for (std::size_t term = 0; term < 3; ++term) {
    const VertexSource& source = sources[sum.vertices[term]];
    for (std::size_t k = 0; k < 3; ++k) {
      const float weight = sum.weights[term] * source.weights[k];
      if (weight > 0) weights[source.vertices[k]] += weight;
    }
  }
  VertexSource result{sources[sum.vertices[0]].vertices, {}};
  std::size_t k = 0;
  for (const auto& [vertex, weight] : weights) {
    result.vertices.at(k) = vertex;
    result.weights.at(k++) = weight;
  }
  return result;
}

RestMesh rest_mesh_of(const Surface& surface) {
  RestMesh mesh;
  for (std::size_t i = 0; i < surface.corner_count; ++i) mesh.corners.push_back(surface.vertex(i));
  if (mesh.corners.empty()) return mesh;
  const auto [lowest, highest] = std::minmax_element(mesh.corners.begin(), mesh.corners.end());
  const std::uint32_t first = *lowest;
  std::vector<std::optional<std::uint32_t>> numbers(std::size_t{*highest - first} + 1);
  for (std::uint32_t& corner : mesh.corners) {
    std::optional<std::uint32_t>& number = numbers[corner - first];
    if (!number) {
      number = static_cast<std::uint32_t>(mesh.points.size());
      mesh.points.emplace_back(surface.coordinates[corner]);
      if (surface.uvs.data != nullptr) mesh.uvs.push_back(surface.uvs[corner]);
      if (surface.normals.data != nullptr)
        mesh.normals.emplace_back(unit_or_zero(surface.normals[corner]));
      mesh.sources.push_back(source_of(corner));
    }
    corner = *number;
  }
  return mesh;
}

RestMesh subdivided(RestMesh mesh, double longest) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  const auto middle_of = [&](std::uint32_t a, std::uint32_t b) {
    const auto [entry, is_new] =
        middles.try_emplace(std::minmax(a, b), static_cast<std::uint32_t>(mesh.points.size()));
    if (is_new) {
      mesh.points.push_back((mesh.points[a] + mesh.points[b]) / 2.0);
      if (!mesh.uvs.empty()) mesh.uvs.push_back((mesh.uvs[a] + mesh.uvs[b]) / 2.0F);
      if (!mesh.normals.empty()) mesh.normals.push_back((mesh.normals[a] + mesh.normals[b]) / 2.0F);
      if (!mesh.groups.empty()) mesh.groups.push_back(mesh.groups[a]);
      if (!mesh.uncut.empty()) mesh.uncut.push_back(false);
      mesh.sources.push_back(composed({{a, b, a}, {0.5F, 0.5F, 0}}, mesh.sources));
    }
    return entry->second;
  };
  std::vector<std::uint32_t>& corners = mesh.corners;
  for (std::size_t first = 0; first < corners.size();) {
    const auto corner = [&](std::size_t k) { return corners[first + k % 3]; };
    const auto length = [&](std::size_t k) {
      return glm::distance(mesh.points[corner(k)], mesh.points[corner(k + 1)]);
    };
    const auto k =
        std::max<std::size_t>({0, 1, 2}, [&](auto a, auto b) { return length(a) < length(b); });
    if (length(k) <= longest || (!mesh.uncut.empty() && mesh.uncut[corner(0)])) {
      first += 3;
      continue;
    }
    const std::uint32_t middle = middle_of(corner(k), corner(k + 1));
    corners.insert(corners.end(), {middle, corner(k + 1), corner(k + 2)});
    corners[first + (k + 1) % 3] = middle;
  }
  return mesh;
}

glm::dvec3 value_at(const VertexSource& source, const VertexArray& array) {
  glm::dvec3 sum(0);
  for (std::size_t k = 0; k < 3; ++k) {
    if (source.weights[k] > 0)
      sum += glm::dvec3(array[source.vertices[k]]) * double{source.weights[k]};
  }
  return sum;
}

glm::dvec3 mean_normal_at(const VertexSource& source, const VertexArray& normals) {
  glm::dvec3 sum(0);
  for (std::size_t k = 0; k < 3; ++k)
    sum += unit_or_zero(normals[source.vertices[k]]) * double{source.weights[k]};
  return sum;
}

}  // namespace ffnoise
