// Draws the viewer's state into the current context, with its captions.
#pragma once

#include "apps/recorder.hpp"
#include "apps/viewer/pass_strip.hpp"
#include "apps/viewer/state.hpp"
#include "apps/viewer/window_cache.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise {

class Canvas {
 public:
  Canvas(GlLoader loader, const Arguments& arguments)
      : loader_(std::move(loader)), arguments_(arguments) {}

  /// Returns a line for the window's title.
  std::string draw(ViewerState& state, const glm::ivec2& size);
  /// Whether the last frame was cached, and another would be sharper.
  [[nodiscard]] bool sharpens() const { return frame_.sharpens; }
  /// The pass whose picture is under the pointer, which is in pixels from the top left.
  [[nodiscard]] std::optional<int> pass_at(const glm::ivec2& pointer) const;
  /// The window has gone, and its context with it.
  void abandon();

 private:
  /// What is gathered while the scene is drawn, to be shown over it.
  struct Frame {
    glm::ivec2 size;
    PassStrip strip;
    std::optional<Still> still{};
    std::vector<Swatch> inputs{};
    std::vector<std::string> captions{};
    std::set<int> tile_levels{};
    bool sharpens = false;
  };

  void follow_profile(ViewerState& state);
  Frame draw_scene(ViewerState& state, const glm::ivec2& size);
  /// After each pass.
  void watch(const Pass& pass, int number, const ViewerState& state, Frame& frame);
  void show_overlay(const ViewerState& state);
  [[nodiscard]] Texels pixels(const glm::ivec2& size) const;
  /// Bakes if it has to. Null for other kinds of draw.
  const BakedScene* baked_scene(const Showing& showing, const Shot& shot);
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
  Frame frame_{{0, 0}, PassStrip(0, 0)};
};

}  // namespace ffnoise
