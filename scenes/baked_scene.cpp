#include "scenes/baked_scene.hpp"

#include "atlas/bake.hpp"
#include "materials/bump.hpp"

namespace ffnoise {
namespace {

std::size_t number_of(const Shot& shot, const Posed& posed) {
  return static_cast<std::size_t>(&posed.object - shot.scene.objects.data());
}

}  // namespace

Atlas bake_object(const Shot& shot, const Posed& posed, const Triangles& triangles,
                  const AtlasSettings& settings, int page_limit, Painter* painter,
                  const Progress& progress) {
  LayoutWishes wishes;
  wishes.largest_side = page_limit;
  if (settings.side) wishes.most_texels = double(*settings.side) * *settings.side;
  const glm::dvec3 to_light = way_to_light({posed.modelview, shot.projection, {}},
                                           posed.mesh().bounds(), shot.lights.front().place);
  return make_atlas(triangles, wishes,
                    {posed.material, painter, settings.by, to_light, settings.plan, progress})
      .atlas;
}

BakedScene::BakedScene(Painter& painter, const Shot& shot, const AtlasSettings& settings,
                       const Progress& progress)
    : gl_(painter.gl()), atlases_(shot.order.size()) {
  const int largest =
      std::min(BakeOptions().largest_page, painter.capabilities().features.max_texture_size);
  double done = 0;
  for (const Posed& posed : shot.order) {
    atlases_[number_of(shot, posed)] = bake_object(
        shot, posed, posed.mesh().triangles(), settings, largest, &painter, [&](double share) {
          if (progress) progress((done + share) / static_cast<double>(atlases_.size()));
        });
    ++done;
  }
  for (const Atlas& atlas : atlases_) textures_.emplace_back(painter, atlas);
}

const Atlas& BakedScene::atlas_of(const Shot& shot, const Posed& posed) const {
  return atlases_[number_of(shot, posed)];
}

void BakedScene::draw(const Shot& shot, const Posed& posed) const {
  const std::size_t number = number_of(shot, posed);
  const auto draw_into = [&](const Channels& mask) {
    gl_.ColorMask(mask.r, mask.g, mask.b, mask.a);
    textures_[number].draw(atlases_[number]);
  };
  gl_.Enable(gl::DEPTH_TEST);
  gl_.DepthFunc(gl::LEQUAL);
  if (!atlases_[number].translucent) return draw_into(channels::rgba);
  // As in a live draw, only the nearest face shows. Alpha needs factors of its own.
  draw_into(channels::none);
  gl_.Enable(gl::BLEND);
  gl_.BlendFunc(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
  draw_into(channels::rgb);
  gl_.BlendFunc(gl::ONE, gl::ONE_MINUS_SRC_ALPHA);
  if (shot.scene.background.a < 1) draw_into(channels::alpha);
  gl_.Disable(gl::BLEND);
  gl_.ColorMask(true, true, true, true);
}

std::size_t BakedScene::page_count() const {
  std::size_t count = 0;
  for (const Atlas& atlas : atlases_) count += atlas.pages.size();
  return count;
}

std::string BakedScene::summary() const {
  std::string lines;
  for (const Atlas& atlas : atlases_) lines += "atlas: " + summary_of(atlas) + "\n";
  return lines;
}

std::string summary_of(const Atlas& atlas) {
  const AtlasPage& page = atlas.pages.at(0);
  return (atlas.pages.size() > 1 ? std::to_string(atlas.pages.size()) + " pages of " : "") +
         std::to_string(page.width) + " x " + std::to_string(page.height) + ", " +
         std::to_string(std::lround(100 * atlas.coverage)) + "% covered by " +
         std::to_string(atlas.charts) + (atlas.charts == 1 ? " chart, " : " charts, ") + atlas.note;
}

}  // namespace ffnoise
