#include "scenes/baked_scene.hpp"

#include "atlas/bake.hpp"

namespace ffnoise {

Atlas bake_object(const Shot& shot, const Posed& posed, const Triangles& triangles,
                  const AtlasSettings& settings, int page_limit, Painter* painter,
                  const Progress& progress) {
  LayoutWishes wishes;
  wishes.largest_side = page_limit;
  if (settings.side) wishes.most_texels = double(*settings.side) * *settings.side;
  Atlas atlas = make_atlas(triangles, wishes,
                           {posed.material, painter, settings.by, shot.way_to_light(posed),
                            settings.plan, progress})
                    .atlas;
  if (settings.sixteen_bits) reduce_to_16_bits(atlas);
  return atlas;
}

BakedScene::BakedScene(Painter& painter, const Shot& shot, const AtlasSettings& settings,
                       const Progress& progress)
    : atlases_(shot.order.size()) {
  const int largest =
      std::min(BakeOptions().largest_page, painter.capabilities().features.max_texture_size);
  const double share = 1 / static_cast<double>(atlases_.size());
  double done = 0;
  for (const Posed& posed : shot.order) {
    atlases_[shot.number_of(posed)] =
        bake_object(shot, posed, posed.mesh().triangles(), settings, largest, &painter,
                    stage_of(progress, done, done + share));
    done += share;
  }
  for (const Atlas& atlas : atlases_) textures_.emplace_back(painter, atlas);
}

const Atlas& BakedScene::atlas_of(const Shot& shot, const Posed& posed) const {
  return atlases_[shot.number_of(posed)];
}

void BakedScene::draw(const Shot& shot, const Posed& posed) const {
  textures_[shot.number_of(posed)].draw(atlas_of(shot, posed));
}

std::size_t BakedScene::texture_count() const {
  std::size_t count = 0;
  for (const Atlas& atlas : atlases_) count += atlas.pages.size();
  return count;
}

std::string BakedScene::summary() const {
  std::string lines;
  for (const Atlas& atlas : atlases_) lines += "atlas: " + summary_of(atlas) + "\n";
  return lines;
}

std::string BakedScene::warning_of_a_poor_picture() const {
  return "from here the baked picture is under 30 dB from the material's own; raise --atlas, or "
         "leave out --baked";
}

std::string summary_of(const Atlas& atlas) {
  const AtlasPage& page = atlas.pages.at(0);
  return (atlas.pages.size() > 1 ? std::to_string(atlas.pages.size()) + " pages of " : "") +
         std::to_string(page.width) + " x " + std::to_string(page.height) + ", " +
         std::to_string(std::lround(100 * atlas.coverage)) + "% covered by " +
         std::to_string(atlas.charts) + (atlas.charts == 1 ? " chart, " : " charts, ") +
         (atlas.sixteen_bits ? "16 bits a texel, " : "") + atlas.note;
}

}  // namespace ffnoise
