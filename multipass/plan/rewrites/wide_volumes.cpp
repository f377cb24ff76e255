#include "multipass/plan/rewrites/wide_volumes.hpp"

#include <algorithm>
#include <vector>

#include "ffnoise/error.hpp"
#include "multipass/plan/draft.hpp"

namespace ffnoise {
namespace {

enum class Columns { sound, unsound };

bool is_wide(const Texturing& stage) {
  const gl::TextureLayout& layout = stage.texture.layout;
  return layout.target == gl::TEXTURE_3D && layout.filter == gl::LINEAR &&
         layout.size.x > gl::sound_3d_width;
}

/// Rows of `width` texels that start at column `first`, with all but some columns set to 0.
template <class Texel>
std::vector<Texel> only(Columns columns, std::vector<Texel> texels, std::int64_t first, int width) {
  for (int x = 0; x < width; ++x) {
    const bool sound = wrap(first + x + 1, gl::sound_3d_width) > 1;
    if (sound == (columns == Columns::sound)) continue;
    for (auto i = static_cast<std::size_t>(x); i < texels.size();
         i += static_cast<std::size_t>(width))
      texels[i] = Texel(0);
  }
  return texels;
}

Texturing part_of(Texturing stage, Columns columns) {
  gl::TextureRecipe& texture = stage.texture;
  const int width = texture.layout.size.x;
  // 21/64 of the way round is a whole number of texels, and a sound place, in each wide mipmap.
  const int shift = columns == Columns::sound ? 0
                    : texture.scrolling       ? gl::sound_3d_width / 2
                                              : width / 64 * 21;
  texture.name += columns == Columns::sound ? ", sound columns" : ", other columns";
  stage.matrix = translation({double(shift) / width, 0, 0}) * stage.matrix;
  if (texture.scrolling) {
    const Cell moved(shift, 0, 0);
    gl::Scrolling& scrolling = *texture.scrolling;
    scrolling.needed = {scrolling.needed.low + moved, scrolling.needed.high + moved};
    scrolling.bake = [=, bake = scrolling.bake](const gl::TexelBox& box) {
      return only(columns, bake({box.low - moved, box.high - moved}), box.low.x - shift,
                  box.size().x);
    };
    return stage;
  }
  texture.bake = [=, bake = texture.bake](const glm::ivec3& size) {
    if (size.x <= gl::sound_3d_width)
      return columns == Columns::sound ? bake(size) : Texels(texel_count(size), Rgba8(0));
    Texels texels = only(columns, bake(size), 0, size.x);
    for (auto row = texels.begin(); row != texels.end(); row += size.x)
      std::rotate(row, row + (size.x - shift * size.x / width), row + size.x);
    return texels;
  };
  return stage;
}

/// For stages that only fetch their texels, into the colour or into alpha.
std::vector<Texturing> summed_by_combiners(const std::vector<Texturing>& stages) {
  const auto adding = [](const gl::Combination& fetch) {
    return fetch.operands[0].source == gl::TEXTURE
               ? gl::Combination{gl::ADD, {{gl::PREVIOUS}, {gl::TEXTURE}}}
               : fetch;
  };
  std::vector<Texturing> all;
  for (const Texturing& stage : stages) {
    all.push_back(is_wide(stage) ? part_of(stage, Columns::sound) : stage);
    if (!is_wide(stage)) continue;
    const gl::Combiner& fetch = stage.combiner.value();
    all.push_back(part_of(stage, Columns::unsound));
    all.back().combiner = gl::Combiner{adding(fetch.rgb), adding(fetch.alpha)};
  }
  return all;
}

/// Whether drawing a sum is the same as drawing one term, and then adding the other.
bool can_be_split(const Blend& blend) {
  const bool sums =
      blend.equation == gl::FUNC_ADD_EXT || blend.equation == gl::FUNC_REVERSE_SUBTRACT_EXT;
  return sums && (blend.source == gl::ONE || blend.source == gl::DST_ALPHA) &&
         (blend.destination == gl::ZERO || blend.destination == gl::ONE);
}

}  // namespace

void split_wide_volumes(Plan& plan, const gl::Capabilities& can) {
  if (works(can.quirks.wide_texture_3d)) return;
  const std::size_t units =
      works(can.features.combiners) ? static_cast<std::size_t>(can.features.texture_units) : 0;
  rewrite_each(plan, [&](Pass& pass, const Draft& draft) {
    auto* draw = pass.as<SurfaceDraw>();
    if (draw == nullptr || std::none_of(draw->stages.begin(), draw->stages.end(), is_wide))
      return draft.keep(pass);
    const std::string fault = "wide 3D textures failed their self-test";
    Texturing first = draw->stages[0];
    if (draw->share != Share::all ||
        (first.texture.layout.mipmaps && first.texture.layout.size.x > 1024))
      throw Error(fault);
    draft.note("a 3D texture is the sum of two, since " + fault);
    if (!first.combiner && units < 3) {
      if (!can_be_split(pass.blend)) throw Error(fault);
      const SurfaceDraw rest{draw->color, {part_of(first, Columns::unsound)}};
      draw->stages = {part_of(first, Columns::sound)};
      draft.keep(pass);
      // The first part may have replaced what was there, but the second must add to it.
      return draft.add("add the rest of its columns", rest,
                       {pass.blend.source, gl::ONE, pass.blend.equation},
                       {glm::bvec3(pass.mask), false});
    }
    if (!first.combiner) {
      first.combiner = gl::Combiner{{gl::REPLACE, {{gl::TEXTURE}}}};
      draw->stages = {first, combining({{gl::MODULATE, {{gl::PREVIOUS}, {gl::PRIMARY_COLOR}}}})};
    }
    draw->stages = summed_by_combiners(draw->stages);
    if (draw->stages.size() > units) throw Error(fault);
    draft.keep(pass);
  });
}

}  // namespace ffnoise
