#include "multipass/plan/rewrites/for_driver.hpp"

#include <utility>

#include "multipass/plan/draft.hpp"
#include "multipass/plan/rewrites/merge.hpp"
#include "multipass/plan/rewrites/pixel_maps.hpp"
#include "multipass/plan/rewrites/reach.hpp"
#include "multipass/plan/rewrites/split_texels.hpp"
#include "multipass/plan/rewrites/truncation.hpp"
#include "multipass/plan/rewrites/wide_volumes.hpp"

namespace ffnoise {
namespace {

/// In pixels. An eighth of a pixel is lost in a sprite of this size.
constexpr double least_misplaced_sprite = 32;

void use_plainer_textures(Pass& pass, const gl::Capabilities& can) {
  for_each_texture(pass, [&](gl::TextureRecipe& texture) {
    gl::TextureLayout& layout = texture.layout;
    if (layout.target == gl::TEXTURE_1D && !works(can.quirks.texture_1d))
      layout.target = gl::TEXTURE_2D;
    // The textures that clamp are not filtered, or are 0 at their edges, as GL 1.1's border is.
    if (layout.wrap == gl::CLAMP_TO_EDGE && can.features.profile == Profile::gl11)
      layout.wrap = gl::CLAMP;
  });
}

void replace_misplaced_sprites(Plan& plan) {
  for (Pass& pass : plan.passes) {
    auto* draw = pass.as<SplatDraw>();
    if (draw == nullptr || draw->sprite_size == 0 || draw->sprite_size >= least_misplaced_sprite)
      continue;
    draw->sprite_size = 0;
    plan.note("small sprites are drawn as quads after all, since the driver misplaces sprites");
  }
}

/// Subtraction with no blend equation. Sums stop at 1, so  1 - ((1 - x) + y)  is x - y, down to 0.
void subtract_by_inverting(Plan& plan, const gl::Features& features) {
  if (works(features.blend_subtract)) return;
  rewrite_each(plan, [&](Pass& pass, const Draft& draft) {
    if (pass.blend.equation != gl::FUNC_REVERSE_SUBTRACT_EXT) return draft.keep(pass);
    draft.note("subtraction is addition between two inversions, since the blend equation is " +
               name_of(gl::supports, features.blend_subtract));
    pass.blend.equation = gl::FUNC_ADD_EXT;
    draft.subtracting([&] { draft.keep(pass); });
  });
}

}  // namespace

void rewrite_for_driver(Plan& plan, const gl::Capabilities& can, const Box& bounds) {
  for (Pass& pass : plan.passes) {
    use_plainer_textures(pass, can);
    auto* reduced = pass.as<ReducedDraw>();
    if (reduced == nullptr) continue;
    gl::Enum& format = reduced->result.layout.format;
    format = format_for_copies(format, can);
    Plan inner;
    inner.passes = std::move(reduced->passes);
    inner.snapshots = plan.snapshots;
    rewrite_for_driver(inner, can, reduced->surface().bounds);
    reduced->passes = std::move(inner.passes);
    plan.snapshots = inner.snapshots;
    for (const std::string& note : inner.notes) plan.note(note);
  }
  if (!works(can.quirks.exact_sprites)) replace_misplaced_sprites(plan);
  split_wide_volumes(plan, can);
  subtract_by_inverting(plan, can.features);
  make_up_for_truncation(plan, can.quirks.truncation);
  look_up_by_way_of_red(plan, can);
  keep_coordinates_in_reach(plan, can.quirks, bounds);
  split_poor_texels(plan, can);
  if (!can.features.keeps_to_papers()) merge_where_possible(plan, can.features);
}

}  // namespace ffnoise
