#include "mesa_ci/measure/sweep.hpp"

#include "materials/text/presets.hpp"
#include "scenes/files/scene_file.hpp"

namespace ffnoise::measure {
namespace {

constexpr int usual_side = 512;

}  // namespace

double SweptView::area() const { return std::max(std::pow(double(side) / usual_side, 2), 1.0); }

std::string SweptView::name() const {
  return zoom == 1 ? std::to_string(side) + " pixels" : "zoom " + number_text(zoom, 2);
}

std::vector<SweptView> swept_views() {
  std::vector<SweptView> views;
  for (const int side : {usual_side, 64, 96, 128, 180, 256, 352, 640, 832, 1024, 1448, 2048})
    views.push_back({side, 1});
  for (const double zoom : {0.01, 0.04, 0.15, 0.4, 1.6, 2.5, 4.0, 7.0, 13.0, 25.0, 50.0})
    views.push_back({usual_side, zoom});
  return views;
}

std::vector<std::pair<std::string, Scene>> plain_presets(const std::string& mesh) {
  std::vector<std::pair<std::string, Scene>> all;
  for (const Preset& preset : presets()) {
    Scene scene = load_scene({std::string(preset.name), {}, mesh});
    if (scene.objects.size() == 1 && scene.objects[0].material.layers.empty() &&
        why_not_live(scene).empty())
      all.emplace_back(preset.name, std::move(scene));
  }
  return all;
}

}  // namespace ffnoise::measure
