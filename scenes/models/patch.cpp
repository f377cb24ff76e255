#include "scenes/models/patch.hpp"

#include <unordered_map>

#include "atlas/pose.hpp"
#include "atlas/unwrap/rest_mesh.hpp"
#include "scenes/meshes/displacement.hpp"

namespace ffnoise::model {
namespace {

/// None, of an array that has none.
template <class Vector>
std::vector<Vector> sums_of(const std::vector<Vector>& values,
                            const std::vector<VertexSource>& sums) {
  std::vector<Vector> result;
  if (values.empty()) return result;
  result.reserve(sums.size());
  for (const auto& [vertices, weights] : sums) {
    Vector& sum = result.emplace_back(0);
    for (std::size_t k = 0; k < 3; ++k)
      sum += values[vertices[k]] * typename Vector::value_type{weights[k]};
  }
  return result;
}

Vertices sums_of(const Vertices& vertices, const std::vector<VertexSource>& sums) {
  Vertices result{sums_of(vertices.positions, sums), sums_of(vertices.normals, sums)};
  for (glm::vec3& normal : result.normals) normal = unit_or_zero(normal);
  return result;
}

/// Of vertices that are three for each triangle.
void give_flat_normals(Vertices& vertices, double sign) {
  for (std::size_t first = 0; first < vertices.positions.size(); first += 3)
    vertices.normals.resize(first + 3, sign * normal_of_face(&vertices.positions[first]));
}

Mesh rest_mesh(const Patch& patch) {
  return {{patch.rest.positions.begin(), patch.rest.positions.end()},
          patch.rest.normals,
          patch.corners,
          {},
          patch.uvs};
}

}  // namespace

Patch patch_of(const Piece& piece, const Instance& instance) {
  Patch patch{piece.own, instance.rest, piece.uvs, piece.corners, {}};
  for (std::uint32_t i = 0; i < piece.own.positions.size(); ++i)
    patch.sources.push_back(source_of(piece.file_vertices.empty() ? i : piece.file_vertices[i]));
  return patch;
}

Patch resampled(const Patch& patch, const std::vector<VertexSource>& sums, Indices corners) {
  Patch result{sums_of(patch.own, sums),
               sums_of(patch.rest, sums),
               sums_of(patch.uvs, sums),
               std::move(corners),
               {}};
  result.sources.reserve(sums.size());
  for (const VertexSource& sum : sums) result.sources.push_back(composed(sum, patch.sources));
  return result;
}

Patch selected(const Patch& patch, const std::vector<VertexSource>& sums, Indices corners,
               Indices& used) {
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  std::vector<VertexSource> kept;
  for (std::uint32_t& corner : corners) {
    const auto [entry, is_new] =
        numbers.try_emplace(corner, static_cast<std::uint32_t>(kept.size()));
    if (is_new) kept.push_back(sums[used.emplace_back(corner)]);
    corner = entry->second;
  }
  return resampled(patch, kept, std::move(corners));
}

Patch with_normals(Patch patch, const Instance& instance) {
  if (!patch.own.normals.empty()) return patch;
  std::vector<VertexSource> sums;
  for (std::uint32_t& corner : patch.corners) {
    sums.push_back(source_of(corner));
    corner = static_cast<std::uint32_t>(sums.size() - 1);
  }
  Patch flat = resampled(patch, sums, patch.corners);
  give_flat_normals(flat.own, 1);
  // A mirror reverses the winding.
  give_flat_normals(flat.rest, glm::determinant(glm::dmat3(instance.to_world)) < 0 ? -1 : 1);
  return flat;
}

Patch displaced(const Patch& patch, const Material& material, const Instance& instance,
                const OwnUnits& units) {
  const RestMesh cut = cut_for_displacement(rest_mesh(patch));
  Patch fine = resampled(patch, cut.sources, cut.corners);
  const glm::dmat3 to_world(instance.to_world);
  if (!std::isnormal(glm::determinant(to_world))) return fine;
  const glm::dmat3 to_own = glm::inverse(to_world) * units.size;
  const Mesh moved = ffnoise::displaced(rest_mesh(fine), material);
  for (std::size_t i = 0; i < moved.positions.size(); ++i) {
    fine.own.positions[i] += to_own * glm::dvec3(moved.positions[i] - moved.coordinates[i]);
    fine.own.normals[i] = unit_or_zero(glm::dvec3(moved.normals[i]) * to_world);
  }
  fine.rest.normals = moved.normals;
  return fine;
}

Soup soup_of(const Patch& patch) {
  Soup soup;
  for (const std::uint32_t vertex : patch.corners) {
    soup.corners.push_back(patch.rest.positions[vertex]);
    if (!patch.rest.normals.empty()) soup.normals.push_back(patch.rest.normals[vertex]);
    if (!patch.uvs.empty()) soup.uvs.push_back(patch.uvs[vertex]);
  }
  return soup;
}

std::vector<glm::vec4> tangents_of(const Patch& patch, const std::vector<glm::vec2>& uvs) {
  AtlasPage page;
  page.indices = patch.corners;
  for (std::size_t i = 0; i < uvs.size(); ++i) {
    const glm::vec3 place = patch.own.positions[i];
    const glm::vec3& normal = patch.own.normals[i];
    page.vertices.push_back(
        {{place.x, place.y, place.z}, {normal.x, normal.y, normal.z}, {uvs[i].x, uvs[i].y}, {}});
  }
  find_tangents(page);
  std::vector<glm::vec4> tangents;
  for (const BakedVertex& vertex : page.vertices)
    tangents.emplace_back(vertex.tangent[0], vertex.tangent[1], vertex.tangent[2],
                          vertex.tangent[3]);
  return tangents;
}

}  // namespace ffnoise::model
