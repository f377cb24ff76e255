#include "api/callers_bake.hpp"

#include "atlas/pose.hpp"
#include "evaluate/lost_contrast.hpp"
#include "materials/validate.hpp"
#include "multipass/geometry/primitives.hpp"

namespace ffnoise {

void CallersBake::bend(const Triangles& moved) {
  if (atlas.displaced && !displaced) {
    throw InputError(
        "an uploaded or saved atlas does not hold its material's bump.displacement, so it cannot "
        "be bent; bend the mesh that baked it, or bake it with no displacement");
  }
  pose(atlas, displaced ? displaced->bent(moved) : moved);
}

CallersBake bake_for_caller(const Material& material, const Triangles& triangles,
                            const BakeOptions& options, Painter* painter) {
  const Material ready = made_ready(material);
  const Triangulated separate(triangles);
  auto displaced = std::make_unique<Displaced>(ready, separate.triangles());
  const Triangles& moved = displaced->triangles();
  auto [atlas, warning] =
      make_atlas(moved, wishes_of(options, ready, painter), job_of(options, ready, moved, painter));
  if (!atlas.pages.empty() &&
      fades_away(ready, Surface(moved).material_bounds, 1 / atlas.density)) {
    add_clause(warning,
               "at a density of " + number_text(atlas.density, 3) +
                   " the material has faded to one colour, or nearly; raise the density or the "
                   "material's scale, bake large parts apart from small ones, or draw it live");
  }
  add_clause(atlas.note, warning);
  atlas.displaced = most_displacement(ready) > 0;
  if (options.sixteen_bits) reduce_to_16_bits(atlas);
  for (AtlasPage& page : atlas.pages) {
    if (moved.uvs == nullptr) break;
    for (const glm::vec2& uv : own_uvs_of(page, moved)) page.own_uvs.push_back({uv.x, uv.y});
  }
  return {std::move(atlas), std::move(displaced), warning};
}

}  // namespace ffnoise
