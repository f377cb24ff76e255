#include "ffnoise/baked_mesh.hpp"

#include "api/baked_state.hpp"
#include "atlas/bake.hpp"
#include "atlas/pose.hpp"

namespace ffnoise {

Atlas bake_atlas(const Material& material, const Triangles& triangles, const BakeOptions& options) {
  return make_atlas(triangles, wishes_of(options, material, nullptr),
                    job_of(options, material, triangles, nullptr));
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

void BakedMesh::bend(const Triangles& moved) { pose(state_->atlas, moved); }

const Atlas& BakedMesh::atlas() const { return state_->atlas; }

}  // namespace ffnoise
