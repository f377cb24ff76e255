#include "ffnoise/baked_mesh.hpp"

#include "api/baked_state.hpp"
#include "atlas/bake.hpp"
#include "atlas/pose.hpp"
#include "multipass/geometry/primitives.hpp"
#include "noise/validate.hpp"

namespace ffnoise {

CallersBake bake_for_caller(const Material& material, const Triangles& triangles,
                            const BakeOptions& options, Painter* painter) {
  const Material ready = made_ready(material);
  const Triangulated separate(triangles);
  auto displaced = std::make_unique<Displaced>(ready, separate.triangles());
  const Triangles& moved = displaced->triangles();
  return {
      make_atlas(moved, wishes_of(options, ready, painter), job_of(options, ready, moved, painter)),
      std::move(displaced)};
}

Atlas bake_atlas(const Material& material, const Triangles& triangles, const BakeOptions& options) {
  return bake_for_caller(material, triangles, options, nullptr).atlas;
}

BakedMesh::BakedMesh(std::unique_ptr<State> state) : state_(std::move(state)) {}
BakedMesh::BakedMesh(BakedMesh&& other) noexcept = default;
BakedMesh& BakedMesh::operator=(BakedMesh&& other) noexcept = default;
BakedMesh::~BakedMesh() = default;

void BakedMesh::draw() const {
  if (!state_->textures || !state_->connection->is_current(state_->painter.get())) {
    state_->connection->refuse_display_list("draw a baked mesh once in its new context");
    state_->upload();
  }
  state_->textures->draw(state_->atlas);
}

void BakedMesh::bend(const Triangles& moved) {
  pose(state_->atlas, state_->displaced->bent(moved));
}

const Atlas& BakedMesh::atlas() const { return state_->atlas; }

}  // namespace ffnoise
