#include "apps/viewer/window_cache.hpp"

namespace ffnoise {
namespace {

/// A refresh answers for the frame before it, and the cache takes three more to tell that the clock
/// has stopped.
constexpr int frames_until_trusted = 4;

}  // namespace

WindowCache::WindowCache(const Painter& painter, const Shot& shot, const Arguments& arguments,
                         const glm::ivec2& size)
    : arguments_(arguments), scene_(painter, shot, cache_settings(arguments, size)) {}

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
  const std::string line = scene_.cache().summary() + (is_sharp() ? ", settled" : "");
  const std::string warning = scene_.warning();
  return warning.empty() ? line : line + "; " + warning;
}

}  // namespace ffnoise
