// What a BakedMesh holds.
#pragma once

#include "api/callers_bake.hpp"
#include "api/connection.hpp"
#include "atlas/draw/atlas_textures.hpp"

namespace ffnoise {

struct BakedMesh::State {
  State(std::shared_ptr<Connection> to_context, CallersBake result)
      : connection(std::move(to_context)), baked(std::move(result)) {
    upload();
  }

  void upload() {
    if (released) {
      throw Error(
          "the context of this baked mesh was lost, and release_texels has let its texels go; "
          "upload or bake it again");
    }
    textures.reset();
    painter = connection->painter();
    textures.emplace(*painter, baked.atlas);
  }

  std::shared_ptr<Connection> connection;
  CallersBake baked;
  std::shared_ptr<const Painter> painter;  ///< Of the textures.
  std::optional<AtlasTextures> textures;
  bool keeps_later_units = false;
  bool released = false;
};

}  // namespace ffnoise
