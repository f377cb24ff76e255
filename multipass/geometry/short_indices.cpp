#include "multipass/geometry/short_indices.hpp"

namespace ffnoise {

ShortIndexed::ShortIndexed(const Surface& surface) {
  const Triangles& given = surface.triangles;
  if (given.vertex_count <= 65536) {
    indices_.assign(given.indices, given.indices + surface.corner_count);
    triangles_ = given;
    triangles_.indices = nullptr;
    triangles_.short_indices = indices_.data();
    return;
  }
  const bool has_normals = given.normals != nullptr;
  for (std::size_t i = 0; i < surface.corner_count; ++i) {
    const std::size_t v = surface.vertex(i);
    vertices_.push_back({surface.positions[v], surface.coordinates[v],
                         has_normals ? surface.normals[v] : glm::vec3(0), surface.uvs[v]});
  }
  triangles_.vertex_count = vertices_.size();
  triangles_.positions = &vertices_[0].position.x;
  triangles_.coordinates = &vertices_[0].coordinate.x;
  triangles_.normals = has_normals ? &vertices_[0].normal.x : nullptr;
  triangles_.uvs = given.uvs != nullptr ? &vertices_[0].uv.x : nullptr;
  triangles_.uv_stride = sizeof(Vertex);
  triangles_.position_stride = triangles_.coordinate_stride = triangles_.normal_stride =
      sizeof(Vertex);
}

}  // namespace ffnoise
