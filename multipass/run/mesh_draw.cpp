#include "multipass/run/mesh_draw.hpp"

#include <numeric>

namespace ffnoise {
namespace {

/// Over ES 1, gl4es spoils the texture coordinates of a glDrawArrays that does not start at 0. So a
/// part of a mesh is drawn by indices wherever it can be: these many vertices have short ones.
constexpr std::size_t short_index_count = 65536;

}  // namespace

Surface part_of(const Surface& whole, const std::vector<std::uint32_t>& vertices) {
  if (vertices.empty()) return whole;
  Triangles fewer = whole.triangles;
  fewer.indices = vertices.data();
  fewer.index_count = vertices.size();
  return whole.with(fewer);
}

Drawable::Drawable(const gl::Capabilities& can, const Surface& whole,
                   const std::vector<std::uint32_t>& vertices)
    : surface(part_of(whole, vertices)) {
  const Triangles& given = surface.triangles;
  const bool fits_shorts = given.vertex_count <= short_index_count;
  if (can.es()) {
    // ES has no 32-bit indices. So they are made short, or if they are too large, done without.
    if (given.indices != nullptr) fits_shorts ? shorten_indices() : do_without_indices();
    return;
  }
  if (can.features.software || given.indices != nullptr || given.short_indices != nullptr ||
      fits_shorts)
    return;
  in_order_.resize(given.vertex_count);
  std::iota(in_order_.begin(), in_order_.end(), 0);
  surface = part_of(surface, in_order_);
}

void Drawable::shorten_indices() {
  Triangles shorter = surface.triangles;
  shorts_.assign(shorter.indices, shorter.indices + surface.corner_count);
  shorter.indices = nullptr;
  shorter.short_indices = shorts_.data();
  surface = surface.with(shorter);
}

void Drawable::do_without_indices() {
  const bool has_normals = surface.triangles.normals != nullptr;
  for (std::size_t i = 0; i < surface.corner_count; ++i) {
    const std::size_t v = surface.vertex(i);
    unshared_.push_back({surface.positions[v], surface.coordinates[v],
                         has_normals ? surface.normals[v] : glm::vec3(0), surface.uvs[v]});
  }
  Triangles separate;
  separate.vertex_count = unshared_.size();
  separate.positions = &unshared_[0].position.x;
  separate.coordinates = &unshared_[0].coordinate.x;
  separate.normals = has_normals ? &unshared_[0].normal.x : nullptr;
  separate.uvs = surface.triangles.uvs != nullptr ? &unshared_[0].uv.x : nullptr;
  separate.uv_stride = sizeof(Vertex);
  separate.position_stride = separate.coordinate_stride = separate.normal_stride = sizeof(Vertex);
  surface = surface.with(separate);
}

Faces unculled_faces(const gl::Api& gl) {
  if (gl.IsEnabled(gl::CULL_FACE) == 0) return Faces::all;
  const bool fronts_stay = gl.enumerant(gl::CULL_FACE_MODE) == gl::BACK;
  return fronts_stay == (gl.enumerant(gl::FRONT_FACE) == gl::CCW) ? Faces::anticlockwise
                                                                  : Faces::clockwise;
}

void set_positions(const gl::Api& gl, const VertexArray& positions) {
  gl.VertexPointer(3, gl::FLOAT, static_cast<int>(positions.stride), positions.data);
}

void draw_triangles(const gl::Api& gl, const Surface& surface) {
  draw_triangles(gl, surface, 0, surface.corner_count);
}

void draw_triangles(const gl::Api& gl, const Surface& surface, std::size_t first, std::size_t end) {
  const Triangles& given = surface.triangles;
  const auto count = static_cast<int>(end - first);
  set_positions(gl, surface.positions);
  if (given.indices != nullptr) {
    gl.DrawElements(gl::TRIANGLES, count, gl::UNSIGNED_INT, given.indices + first);
  } else if (given.short_indices != nullptr) {
    gl.DrawElements(gl::TRIANGLES, count, gl::UNSIGNED_SHORT, given.short_indices + first);
  } else if (first > 0 && end <= short_index_count) {
    std::vector<std::uint16_t> shorts(end - first);
    std::iota(shorts.begin(), shorts.end(), static_cast<std::uint16_t>(first));
    gl.DrawElements(gl::TRIANGLES, count, gl::UNSIGNED_SHORT, shorts.data());
  } else {
    gl.DrawArrays(gl::TRIANGLES, static_cast<int>(first), count);
  }
}

void draw_triangles(const gl::Api& gl, const Surface& surface,
                    const std::vector<std::uint32_t>& vertices) {
  set_positions(gl, surface.positions);
  if (surface.triangles.indices != nullptr) {
    gl.DrawElements(gl::TRIANGLES, static_cast<int>(vertices.size()), gl::UNSIGNED_INT,
                    vertices.data());
  } else if (surface.triangles.short_indices != nullptr ||
             surface.triangles.vertex_count <= short_index_count) {
    const std::vector<std::uint16_t> shorts(vertices.begin(), vertices.end());
    gl.DrawElements(gl::TRIANGLES, static_cast<int>(shorts.size()), gl::UNSIGNED_SHORT,
                    shorts.data());
  } else {
    // Vertices in order may be too many for short indices, which are all that ES has.
    for (std::size_t first = 0, end = 1; first < vertices.size(); first = end++) {
      while (end < vertices.size() && vertices[end] == vertices[end - 1] + 1) ++end;
      gl.DrawArrays(gl::TRIANGLES, static_cast<int>(vertices[first]),
                    static_cast<int>(end - first));
    }
  }
}

}  // namespace ffnoise
