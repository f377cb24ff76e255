#include "apps/viewer/window_cache.hpp"

#include "materials/layers.hpp"
#include "materials/text/words.hpp"
#include "scenes/meshes/displacement.hpp"

namespace ffnoise {
namespace {

/// A refresh answers for the frame before it, and the cache takes three more to tell that the clock
/// has stopped.
constexpr int frames_until_trusted = 4;

Scene with_still_displacements_applied(Scene scene) {
  // Any other camera is placed by how far the displacements could reach.
  if (!scene.camera.position || !scene.camera.target) return scene;
  for (Object& object : scene.objects) {
    if (any_material(object.material, cache::changes_with_time)) continue;
    object.mesh = displaced(std::move(object.mesh), object.material);
    for_each_material(object.material, [](Material& one) { one.bump.displacement = 0; });
  }
  return scene;
}

}  // namespace

WindowCache::WindowCache(const Painter& painter, const Scene& scene, const Arguments& arguments,
                         const glm::ivec2& size)
    : arguments_(arguments),
      scene_(painter, Shot(scene, double(size.x) / size.y), cache_settings(arguments, size)),
      stand_in_(with_still_displacements_applied(scene)) {}

const Scene& WindowCache::stand_in_for(const Scene& scene) {
  stand_in_.time = scene.time;
  stand_in_.camera = scene.camera;
  stand_in_.lit = scene.lit;
  return stand_in_;
}

void WindowCache::refresh(const Shot& shot, const glm::ivec2& size) {
  const Sight sight{shot.projection * shot.view, size, shot.scene.time};
  frames_alike_ = sight == last_sight_ ? std::min(frames_alike_ + 1, frames_until_trusted) : 0;
  last_sight_ = sight;
  scene_.limit(cache_settings(arguments_, size).bytes);
  has_all_tiles_ = scene_.refresh(budget_of(arguments_));
}

bool WindowCache::is_sharp() const {
  return has_all_tiles_ && frames_alike_ == frames_until_trusted;
}

std::string WindowCache::caption() const {
  const double mebibytes = static_cast<double>(scene_.cache().bytes()) / (1U << 20U);
  std::string line = std::to_string(scene_.texture_count()) + " tiles in " +
                     number_text(mebibytes, 2) + " MiB" + (is_sharp() ? ", settled" : "");
  const std::string warning = scene_.warning();
  return warning.empty() ? line : line + "; " + warning;
}

}  // namespace ffnoise
