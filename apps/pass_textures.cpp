#include "apps/pass_textures.hpp"

namespace ffnoise {
namespace {

struct TexturesOf {
  using Recipes = std::vector<gl::TextureRecipe>;

  /// A stage that only combines colours has one white texel, which is left out.
  static Recipes in(const std::vector<Texturing>& stages) {
    Recipes all;
    for (const Texturing& stage : stages) {
      if (stage.texture.name != combining({}).texture.name) all.push_back(stage.texture);
    }
    return all;
  }

  Recipes operator()(const SurfaceDraw& draw) const { return in(draw.stages); }
  Recipes operator()(const LitDraw& draw) const { return in(draw.stages); }
  Recipes operator()(const SplatDraw& draw) const {
    if (draw.kernels.size() == 1) return {draw.kernels.front()};
    return {draw.kernels.front(), draw.kernels.back()};
  }
  Recipes operator()(const SlabDraw& draw) const { return {draw.plane(0).texture, draw.weight}; }
  Recipes operator()(const WedgeDraw& draw) const { return {draw.texture}; }
  template <class Other>
  Recipes operator()(const Other& /*work*/) const {
    return {};
  }
};

Swatch swatch_of(const gl::TextureRecipe& texture) {
  const glm::ivec3& size = texture.layout.size;
  const Texels texels = texture.bake(size);
  const glm::ivec2 shown = glm::min(glm::ivec2(size), 128);
  const gl::Packing packing = gl::packing_of(texture.layout.format);
  const char* part = size.z > 1 ? ", a slice" : size.y > shown.y ? ", a corner" : "";
  return {texture.name + part, shown, bake_texels({shown, 1}, [&](const glm::ivec3& at) {
            const glm::ivec2 place(size.y == 1 ? at.x * size.x / shown.x : at.x, at.y);
            const glm::dvec4 texel = from_levels(texels[index_of(place, size.x)]);
            return packing.channels.size() > 2 ? texel : glm::dvec4(texel[packing.channels[0]]);
          })};
}

}  // namespace

std::vector<gl::TextureRecipe> textures_of(const Pass& pass) {
  return std::visit(TexturesOf(), pass.work);
}

const Swatch& Swatches::of(const gl::TextureRecipe& texture) {
  const std::size_t most_kept = 256;  // 4D noise makes new ones in every frame.
  if (made_.size() > most_kept) made_.clear();
  Swatch& swatch = made_[gl::key_of(texture)];
  if (swatch.caption.empty())
    swatch = texture.bake ? swatch_of(texture) : Swatch{texture.name, {}, {}};
  return swatch;
}

}  // namespace ffnoise
