#include "api/cached_state.hpp"

#include <algorithm>

#include "atlas/bake.hpp"
#include "materials/animation.hpp"
#include "materials/layers.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/primitives.hpp"

namespace ffnoise {

KeptTriangles::KeptTriangles(const Triangles& given) {
  const Surface surface(given);
  for (std::size_t i = 0; i < surface.corner_count; ++i) indices_.push_back(surface.vertex(i));
  const std::size_t count = *std::max_element(indices_.begin(), indices_.end()) + std::size_t{1};
  for (std::size_t i = 0; i < count; ++i) {
    coordinates_.push_back(surface.coordinates[i]);
    uvs_.push_back(surface.uvs[i]);
  }
  bend(given);
}

void KeptTriangles::bend(const Triangles& moved) {
  const VertexArray positions = array_of(moved.positions, moved.position_stride);
  const VertexArray normals = array_of(moved.normals, moved.normal_stride);
  positions_.clear();
  normals_.clear();
  for (std::size_t i = 0; i < coordinates_.size(); ++i) {
    positions_.push_back(positions[i]);
    normals_.push_back(normals[i]);
  }
}

Triangles KeptTriangles::triangles() const {
  Triangles all{&positions_[0].x, &normals_[0].x, positions_.size(), indices_.data(),
                indices_.size()};
  all.coordinates = &coordinates_[0].x;
  all.uvs = &uvs_[0].x;
  return all;
}

CachedMesh::State::State(std::shared_ptr<Connection> to_context, const Material& given,
                         const Triangles& triangles, const CacheOptions& options)
    : connection(std::move(to_context)), material(made_ready(given)) {
  const Triangulated separate(triangles);
  const Triangles& moved = displaced.emplace(material, separate.triangles()).triangles();
  require_arrays(material, moved);
  if (most_displacement(material) > 0 && count_corners(moved) > 0 &&
      any_material(material, changes_with_time))
    undisplaced.emplace(separate.triangles());
  BakeOptions baking;
  baking.by = options.by;
  baking.light = options.light;
  PaintJob job = job_of(baking, material, moved, connection->painter().get());
  surface = &connection->entered_cache().add(moved, std::move(job), options.sixteen_bits);
}

void CachedMesh::State::displace_at(double seconds) {
  if (!undisplaced || seconds == displaced_at) return;
  surface->bend(
      displaced.emplace(at_time(material, seconds), undisplaced->triangles()).triangles());
  displaced_at = seconds;
}

}  // namespace ffnoise
