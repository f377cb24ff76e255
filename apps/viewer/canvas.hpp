// Draws the viewer's scene into the current context.
#pragma once

#include "apps/still.hpp"
#include "apps/viewer/frame.hpp"
#include "apps/viewer/state.hpp"
#include "apps/viewer/window_cache.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise {

class Canvas {
 public:
  Canvas(GlLoader loader, const Arguments& arguments)
      : loader_(std::move(loader)), arguments_(arguments) {}

  /// A slow frame asks `is_wanted` between its passes, and gives nothing if that says no.
  std::optional<ViewerFrame> draw(ViewerState& state, const glm::ivec2& size,
                                  const std::function<bool()>& is_wanted);
  /// The window has gone, and its context with it.
  void abandon();

 private:
  void follow_profile(ViewerState& state);
  ViewerFrame draw_scene(ViewerState& state, const glm::ivec2& size,
                         const std::function<bool()>& is_wanted);
  /// Covers the finished picture with whatever is to be seen in its place.
  void show_instead(std::optional<Still> still, ViewerState& state, const BakedScene* baked,
                    ViewerFrame& frame);
  /// Bakes if it has to. Null for other kinds of draw.
  const BakedScene* baked_scene(const Showing& showing, const Shot& shot, const Progress& progress);
  /// Likewise. The tiles are kept meanwhile, so that going back to them takes no time.
  WindowCache* window_cache(const Showing& showing, const Shot& shot, const glm::ivec2& size);
  void save(ViewerState& state, const glm::ivec2& size) const;

  GlLoader loader_;
  const Arguments& arguments_;
  std::optional<Painter> painter_;
  Profile profile_ = Profile::automatic;
  int edition_ = 0;  ///< Of the scene that the next three are of.
  std::optional<Shot> shot_;
  std::optional<BakedScene> baked_;
  std::optional<WindowCache> cache_;
  Swatches textures_;
};

}  // namespace ffnoise
