#include "ffnoise/cached_mesh.hpp"

#include "api/cached_state.hpp"
#include "materials/keys.hpp"
#include "materials/validate.hpp"

namespace ffnoise {

CachedMesh::CachedMesh(std::unique_ptr<State> state) : state_(std::move(state)) {}
CachedMesh::CachedMesh(CachedMesh&& other) noexcept = default;
CachedMesh& CachedMesh::operator=(CachedMesh&& other) noexcept = default;
CachedMesh::~CachedMesh() = default;

void CachedMesh::draw(double seconds) const {
  require_range("time", seconds, -most_distance, most_distance);
  Connection& connection = *state_->connection;
  connection.require_live_context("it cannot hold a cached mesh, whose tiles change, so bake one");
  state_->displace_at(seconds);
  cache::SurfaceCache& cache = connection.entered_cache();
  connection.warning = cache.draw(*state_->surface, seconds);
  add_clause(connection.warning, cache.warning());
}

void CachedMesh::bend(const Triangles& moved) {
  state_->surface->bend(state_->displaced->bent(moved));
  if (state_->undisplaced) state_->undisplaced->bend(moved);
}

}  // namespace ffnoise
