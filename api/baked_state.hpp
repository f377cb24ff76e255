#pragma once

#include "api/connection.hpp"
#include "atlas/atlas_textures.hpp"

namespace ffnoise {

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
