#include "apps/viewer/inputs_panel.hpp"

#include "apps/viewer/overlay.hpp"
#include "materials/layers.hpp"
#include "materials/patterns/pattern.hpp"

namespace ffnoise {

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

void show_inputs(const std::vector<Swatch>& swatches, const Rect& room) {
  const int width = 96;
  const int right = room.x + room.width;
  int y = room.y + room.height;
  for (const Swatch& swatch : swatches) {
    const int height =
        swatch.pixels.empty() ? 0 : glm::clamp(width * swatch.size.y / swatch.size.x, 12, width);
    y -= 4 + line_height + height;
    if (y < room.y) return;
    const int label_width = letter_width * static_cast<int>(swatch.caption.size() + 1);
    show_label(swatch.caption, {right - label_width, y + height}, glm::vec3(0.85F));
    show_swatch(swatch, {right - width, y, width, height});
  }
}

}  // namespace ffnoise
