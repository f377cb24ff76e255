#include "multipass/plan/rewrites/split_texels.hpp"

#include "multipass/plan/draft.hpp"

namespace ffnoise {
namespace {

enum class TexelPart { step, rest };

/// `step` is in levels.
std::uint8_t part_of(std::uint8_t level, double step, TexelPart part) {
  const double below = std::round(std::floor((level + 0.5) / step) * step);
  return to_level(part == TexelPart::step ? below / 255 : (level - below) / step);
}

gl::TextureRecipe part_of(gl::TextureRecipe recipe, double step, TexelPart part) {
  recipe.name += part == TexelPart::step ? ", high bits" : ", low bits";
  if (recipe.scrolling) {
    recipe.scrolling->bake = [=, bake = recipe.scrolling->bake](const gl::TexelBox& box) {
      std::vector<std::uint8_t> levels = bake(box);
      for (std::uint8_t& level : levels) level = part_of(level, step, part);
      return levels;
    };
    return recipe;
  }
  recipe.bake = [=, bake = recipe.bake](const glm::ivec3& size) {
    Texels texels = bake(size);
    for (Rgba8& texel : texels) texel.r = part_of(texel.r, step, part);
    return texels;
  };
  return recipe;
}

/// Whether a pass adds a colour times one grey texture, whose rest would add a level or more.
bool is_worth_splitting(const Pass& pass, double step) {
  const auto* draw = pass.as<SurfaceDraw>();
  if (draw == nullptr || draw->stages.size() != 1 || draw->stages[0].combiner ||
      draw->share != Share::all || pass.blend.source != gl::ONE)
    return false;
  const gl::TextureRecipe& texture = draw->stages[0].texture;
  return (texture.layout.format == gl::LUMINANCE8 || texture.scrolling) &&
         largest(draw->color) * step >= 1;
}

}  // namespace

void split_poor_texels(Plan& plan, const gl::Capabilities& can) {
  const int bits = can.features.grey_texel_bits;
  if (bits >= can.bits.color || bits == 8) return;
  const double step = 255 / (std::exp2(bits) - 1);
  rewrite_each(plan, [&](Pass& pass, const Draft& draft) {
    if (!is_worth_splitting(pass, step)) return draft.keep(pass);
    SurfaceDraw rest = std::get<SurfaceDraw>(pass.work);
    gl::TextureRecipe& texture = rest.stages[0].texture;
    std::get<SurfaceDraw>(pass.work).stages[0].texture = part_of(texture, step, TexelPart::step);
    texture = part_of(texture, step, TexelPart::rest);
    rest.color *= step / 255;
    draft.keep(pass);
    draft.add("add the low bits of that texture", rest, {gl::ONE, gl::ONE, pass.blend.equation},
              {glm::bvec3(pass.mask), false});
  });
}

}  // namespace ffnoise
