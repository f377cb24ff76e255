// A bake from the API's arguments, as they come.
#pragma once

#include "atlas/bake.hpp"
#include "multipass/geometry/displaced.hpp"

namespace ffnoise {

struct CallersBake {
  /// Gives the atlas's vertices new positions and normals, displaced as the first were.
  void bend(const Triangles& moved);

  Atlas atlas;
  std::unique_ptr<Displaced> displaced{};  ///< Null if the atlas was baked elsewhere.
  std::string warning{};                   ///< It ends the atlas's note, too.
};

/// With no painter the CPU paints.
CallersBake bake_for_caller(const Material& material, const Triangles& triangles,
                            const BakeOptions& options, Painter* painter);

}  // namespace ffnoise
