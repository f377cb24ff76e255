// What a CachedMesh holds.
#pragma once

#include "api/connection.hpp"
#include "ffnoise/cached_mesh.hpp"
#include "multipass/geometry/displaced.hpp"

namespace ffnoise {

/// A copy of a caller's separate triangles.
class KeptTriangles {
 public:
  explicit KeptTriangles(const Triangles& given);

  /// Takes their positions and normals, which have been checked.
  void bend(const Triangles& moved);
  /// They point into this.
  [[nodiscard]] Triangles triangles() const;

 private:
  std::vector<glm::vec3> positions_, normals_, coordinates_;
  std::vector<glm::vec2> uvs_;
  Indices indices_;
};

struct CachedMesh::State {
  State(std::shared_ptr<Connection> to_context, const Material& given, const Triangles& triangles,
        const CacheOptions& options);
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { connection->surface_cache().remove(*surface); }

  /// Moves the vertices, if the displacement changes with time.
  void displace_at(double seconds);

  std::shared_ptr<Connection> connection;
  Material material;
  std::optional<Displaced> displaced;
  cache::CachedSurface* surface = nullptr;
  /// These two, only if the displacement changes with time.
  std::optional<KeptTriangles> undisplaced;
  double displaced_at = 0;
};

}  // namespace ffnoise
