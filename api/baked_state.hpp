#pragma once

#include "api/connection.hpp"
#include "atlas/atlas_textures.hpp"
#include "multipass/geometry/displaced.hpp"

namespace ffnoise {

struct CallersBake {
  Atlas atlas;
  std::unique_ptr<Displaced> displaced;  ///< For when the mesh bends.
};

/// From the API's arguments, as they come. With no painter the CPU paints.
CallersBake bake_for_caller(const Material& material, const Triangles& triangles,
                            const BakeOptions& options, Painter* painter);

struct BakedMesh::State {
  State(std::shared_ptr<Connection> to_context, CallersBake baked)
      : connection(std::move(to_context)),
        atlas(std::move(baked.atlas)),
        displaced(std::move(baked.displaced)) {
    upload();
  }

  void upload() {
    textures.reset();
    painter = connection->painter();
    textures.emplace(*painter, atlas);
  }

  std::shared_ptr<Connection> connection;
  Atlas atlas;
  std::unique_ptr<Displaced> displaced;
  std::shared_ptr<const Painter> painter;  ///< Of the textures.
  std::optional<AtlasTextures> textures;
};

}  // namespace ffnoise
