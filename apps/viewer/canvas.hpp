// Draws the viewer's state into the current context, with its captions.
#pragma once

#include "apps/viewer/state.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise {

class Canvas {
 public:
  Canvas(GlLoader loader, const Arguments& arguments)
      : loader_(std::move(loader)), arguments_(arguments) {}

  /// Returns a line for the window's title.
  std::string draw(ViewerState& state, const glm::ivec2& size);
  /// The window has gone, and its context with it.
  void abandon();

 private:
  /// Returns the captions.
  std::vector<std::string> draw_scene(ViewerState& state, const glm::ivec2& size);
  /// Bakes if it has to. Null for a live draw.
  const BakedScene* baked_scene(const Showing& showing, const Shot& shot);
  void save(ViewerState& state, const glm::ivec2& size) const;

  GlLoader loader_;
  const Arguments& arguments_;
  std::optional<Painter> painter_;
  Profile profile_ = Profile::automatic;
  std::optional<BakedScene> baked_;
  int baked_edition_ = 0;
};

}  // namespace ffnoise
