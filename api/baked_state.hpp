#pragma once

#include "api/connection.hpp"
#include "atlas/atlas_textures.hpp"

namespace ffnoise {

/// From the API's arguments, as they come. With no painter the CPU paints.
Atlas atlas_for_caller(const Material& material, const Triangles& triangles,
                       const BakeOptions& options, Painter* painter);

struct BakedMesh::State {
  State(std::shared_ptr<Connection> to_context, Atlas baked)
      : connection(std::move(to_context)), atlas(std::move(baked)) {
    upload();
  }

  void upload() {
    textures.reset();
    painter = connection->painter();
    textures.emplace(*painter, atlas);
  }

  std::shared_ptr<Connection> connection;
  Atlas atlas;
  std::shared_ptr<const Painter> painter;  ///< Of the textures.
  std::optional<AtlasTextures> textures;
};

}  // namespace ffnoise
