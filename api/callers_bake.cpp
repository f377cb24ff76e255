#include "api/callers_bake.hpp"

#include "atlas/pose.hpp"
#include "multipass/geometry/primitives.hpp"
#include "noise/validate.hpp"

namespace ffnoise {

void CallersBake::bend(const Triangles& moved) { pose(atlas, displaced->bent(moved)); }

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

}  // namespace ffnoise
