#include "ffnoise/baked_mesh.hpp"

#include "api/baked_state.hpp"

namespace ffnoise {

Atlas bake_atlas(const Material& material, const Triangles& triangles, const BakeOptions& options) {
  return bake_for_caller(material, triangles, options, nullptr).atlas;
}

BakedMesh::BakedMesh(std::unique_ptr<State> state) : state_(std::move(state)) {}
BakedMesh::BakedMesh(BakedMesh&& other) noexcept = default;
BakedMesh& BakedMesh::operator=(BakedMesh&& other) noexcept = default;
BakedMesh::~BakedMesh() = default;

void BakedMesh::draw() const {
  state_->connection->require_context();
  if (!state_->textures || !state_->connection->is_current(state_->painter.get())) {
    state_->connection->require_live_context("draw a baked mesh once in its new context");
    state_->upload();
  }
  const std::string_view shortfall = state_->textures->draw(atlas(), state_->keeps_later_units);
  if (!shortfall.empty()) state_->connection->warning = shortfall;
}

void BakedMesh::keep_later_units(bool keep) { state_->keeps_later_units = keep; }

void BakedMesh::bend(const Triangles& moved) { state_->baked.bend(moved); }

void BakedMesh::release_texels() {
  // The empty mipmaps stay, and tell `bend` whether there is a bump that needs tangents.
  for (AtlasPage& page : state_->baked.atlas.pages) {
    for (Mipmaps* mipmaps : {&page.colors, &page.normals, &page.lighting_shares})
      *mipmaps = Mipmaps(mipmaps->size());
  }
  state_->released = true;
}

const Atlas& BakedMesh::atlas() const { return state_->baked.atlas; }

}  // namespace ffnoise
