// The surface cache of a window, whose frames stop when there is nothing left to sharpen.
#pragma once

#include "apps/drawing.hpp"

namespace ffnoise {

class WindowCache {
 public:
  /// The painter and the arguments must outlive it.
  WindowCache(const Painter& painter, const Shot& shot, const Arguments& arguments,
              const glm::ivec2& size);

  /// Comes before the clear of each frame, since GL may paint tiles in the window.
  void refresh(const Shot& shot, const glm::ivec2& size);
  /// Whether one more frame of the same shot would look no better.
  [[nodiscard]] bool is_sharp() const;

  [[nodiscard]] const CachedScene& scene() const { return scene_; }
  /// The tiles, their memory, and how they fall short.
  [[nodiscard]] std::string caption() const;

 private:
  /// All that decides which tiles are wanted: the view, the window's size and the time.
  using Sight = std::tuple<glm::dmat4, glm::ivec2, double>;

  const Arguments& arguments_;
  CachedScene scene_;
  std::optional<Sight> last_sight_;
  int frames_alike_ = 0;
  bool has_all_tiles_ = false;
};

}  // namespace ffnoise
