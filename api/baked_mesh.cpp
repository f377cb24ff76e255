#include "ffnoise/baked_mesh.hpp"

#include "api/baked_state.hpp"
#include "atlas/bake.hpp"
#include "atlas/pose.hpp"
#include "multipass/geometry/primitives.hpp"
#include "noise/validate.hpp"

namespace ffnoise {

Atlas atlas_for_caller(const Material& material, const Triangles& triangles,
                       const BakeOptions& options, Painter* painter) {
  const Material ready = made_ready(material);
  const Triangulated separate(triangles);
  return make_atlas(separate.triangles(), wishes_of(options, ready, painter),
                    job_of(options, ready, separate.triangles(), painter));
}

Atlas bake_atlas(const Material& material, const Triangles& triangles, const BakeOptions& options) {
  return atlas_for_caller(material, triangles, options, nullptr);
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
