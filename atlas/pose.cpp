#include "atlas/pose.hpp"

#include "atlas/sheet.hpp"
#include "atlas/unwrap/rest_mesh.hpp"
#include "materials/bump.hpp"

namespace ffnoise {
namespace {

void check_sources(const Atlas& atlas, const VertexArray& positions, std::size_t count) {
  for (const AtlasPage& page : atlas.pages) {
    for (const VertexSource& source : page.sources) {
      for (const std::uint32_t vertex : source.vertices) {
        if (positions.data == nullptr || vertex >= count) {
          throw InputError("vertex " + std::to_string(vertex) +
                           " was baked, and has no position now; give the same vertices");
        }
        if (!std::isfinite(total(positions[vertex])))
          throw InputError("vertex " + std::to_string(vertex) + " is NaN or infinite; remove it");
      }
    }
  }
}

glm::dvec3 normal_at(const VertexSource& source, const VertexArray& normals) {
  if (normals.data == nullptr) return glm::dvec3(0);
  const glm::dvec3 mean = value_at(source, normals);
  if (source.weights[0] == 1 || mean == glm::dvec3(0)) return mean;
  // A mean of normals is too short, and GL may not be told to mend that.
  return glm::normalize(mean) * glm::length(glm::dvec3(normals[source.vertices[0]]));
}

/// Any unit vector at right angles to the normal will do where the triangles give none.
glm::dvec3 unit_along(const glm::dvec3& normal, const glm::dvec3& way) {
  for (const glm::dvec3& choice : {way, {1, 0, 0}, {0, 1, 0}}) {
    const glm::dvec3 along = along_surface(choice, normal);
    if (glm::length(along) > 1e-3 * glm::length(choice)) return glm::normalize(along);
  }
  return {1, 0, 0};
}

}  // namespace

void find_tangents(AtlasPage& page) {
  std::vector<glm::dmat2x3> totals(page.vertices.size(), glm::dmat2x3(0));
  for (std::size_t first = 0; first < page.indices.size(); first += 3) {
    SheetTriangle triangle{};
    for (int k = 0; k < 3; ++k) {
      const BakedVertex& vertex = page.vertices[page.indices[first + static_cast<std::size_t>(k)]];
      triangle.texels[k] = {vertex.uv[0], vertex.uv[1]};
      triangle.points[k] = to_glm(vertex.position);
    }
    if (triangle.area() == 0) continue;
    const glm::dmat2x3 steps = TexelFrame(triangle).steps * std::abs(triangle.area());
    for (std::size_t k = 0; k < 3; ++k) totals[page.indices[first + k]] += steps;
  }
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const glm::dvec3 normal = to_glm(page.vertices[i].normal);
    const glm::vec3 tangent = unit_along(normal, totals[i][0]);
    const bool mirrored = glm::dot(glm::cross(normal, glm::dvec3(tangent)), totals[i][1]) < 0;
    page.vertices[i].tangent = {tangent.x, tangent.y, tangent.z, mirrored ? -1.0F : 1.0F};
  }
}

std::vector<glm::vec2> own_uvs_of(const AtlasPage& page, const Triangles& triangles) {
  const UvArray given(triangles);
  std::vector<glm::vec2> uvs;
  for (const auto& [vertices, weights] : page.sources) {
    uvs.push_back(glm::mat3x2(given[vertices[0]], given[vertices[1]], given[vertices[2]]) *
                  glm::vec3(to_glm(weights)));
  }
  return uvs;
}

void pose(Atlas& atlas, const Triangles& triangles) {
  const VertexArray positions = array_of(triangles.positions, triangles.position_stride);
  const VertexArray normals = array_of(triangles.normals, triangles.normal_stride);
  check_sources(atlas, positions, triangles.vertex_count);
  atlas.has_normals = normals.data != nullptr;
  for (AtlasPage& page : atlas.pages) {
    for (std::size_t i = 0; i < page.vertices.size(); ++i) {
      const VertexSource& source = page.sources[i];
      page.vertices[i] = {floats_of(value_at(source, positions)),
                          floats_of(normal_at(source, normals)),
                          page.vertices[i].uv,
                          {}};
    }
    if (atlas.has_normals && !page.normals.empty()) find_tangents(page);
  }
}

}  // namespace ffnoise
