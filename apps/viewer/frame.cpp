#include "apps/viewer/frame.hpp"

#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

PassStrip::PassStrip(int chosen, int window_width, float scale)
    : side(static_cast<int>(56 * scale)) {
  const int other_buttons = 3;  // The finished picture, and the pages before and after.
  const int page = std::max(window_width / side - other_buttons, 1);
  first = std::max(chosen - 1, 0) / page * page + 1;
  end = first + page;
}

Swatch thumbnail_of(const std::string& caption, const Texels& pixels, const glm::ivec2& size,
                    int side) {
  const int square = glm::min(size.x, size.y);
  const glm::ivec2 small(std::min(side, 256));
  return {caption, small, bake_texels({small, 1}, [&](const glm::ivec3& at) {
            return from_levels(
                pixels[index_of((size - square) / 2 + glm::ivec2(at) * square / small, size.x)]);
          })};
}

Texels change_between(const Texels& before, Texels after) {
  for (std::size_t i = 0; i < after.size(); ++i)
    after[i] = Rgba8(glm::clamp(128 + glm::ivec3(after[i]) - glm::ivec3(before[i]), 0, 255), 255);
  return after;
}

std::vector<Swatch> swatches_of(const Pass& pass, Swatches& textures) {
  std::vector<Swatch> all;
  for (const gl::TextureRecipe& texture : textures_of(pass)) {
    const Swatch& swatch = textures.of(texture);
    const auto same = [&](const Swatch& other) {
      return other.caption == swatch.caption && other.pixels == swatch.pixels;
    };
    if (std::none_of(all.begin(), all.end(), same)) all.push_back(swatch);
  }
  if (const auto* copy = pass.as<PixelCopy>()) {
    for (const ColorTable* table : {&copy->transfer.table, &copy->transfer.post_table}) {
      if (!table->empty()) all.push_back({"colour table", {table->size(), 1}, *table});
    }
  }
  return all;
}

std::vector<Swatch> colormaps_of(const Material& material) {
  std::vector<Swatch> all;
  for_each_material(material, [&](const Material& one) {
    const Colormap colormap = colormap_of(one);
    const glm::ivec2 size(96, 12);
    all.push_back(
        {all.empty() ? "colour map" : "of a layer", size,
         bake_texels({size, 1}, [&](const glm::ivec3& at) {
           const glm::dvec4 chequer(glm::dvec3((at.x / 6 + at.y / 6) % 2 == 0 ? 0.4 : 0.7), 1);
           return laid_on(chequer, colormap.at((at.x + 0.5) / size.x), LayerBlend::over, 1);
         })});
  });
  return all;
}

}  // namespace ffnoise
