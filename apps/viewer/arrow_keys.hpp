// Walking and turning for as long as the arrow keys are held.
#pragma once

#include <set>

#include "scenes/scene.hpp"

namespace ffnoise {

enum class Arrow { up, down, left, right };

class ArrowKeys {
 public:
  void press(Arrow arrow);
  void release(Arrow arrow) { held_.erase(arrow); }
  void release_all() { held_.clear(); }
  [[nodiscard]] bool any_held() const { return !held_.empty(); }

  /// By one frame that took so long. A camera with no position of its own stays where it is.
  void move(Walk& walk, const Scene& scene, double seconds);

 private:
  std::set<Arrow> held_;
  std::set<Arrow> pressed_;  ///< Since the last frame, so that a tap within a slow one counts.
};

}  // namespace ffnoise
