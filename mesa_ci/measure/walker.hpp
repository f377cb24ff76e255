// A scene that is drawn from a surface cache frame after frame, as a program would draw it.
#pragma once

#include "mesa_ci/shims/counting.hpp"
#include "scenes/cached_scene.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/gl_engine.hpp"

namespace ffnoise::measure {

inline constexpr double walking_frames_a_second = 30;

/// Of a picture of the shot, from the definition's with 16 samples in a pixel. About 9,000 of its
/// pixels are compared.
Difference from_16_samples(const Shot& shot, const glm::ivec2& size, const Texels& seen);

class Walker {
 public:
  /// On a card of that kind; or under `auto`. With `counts_pixels` an ES card's context is a
  /// desktop one, since ES has no occlusion queries.
  Walker(Scene seen, const glm::ivec2& pixels, Profile card, const CacheSettings& settings = {},
         bool counts_pixels = false);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  ~Walker() { context->make_current(); }

  /// To the next frame: the clock goes on, and the eye at these speeds, in units and degrees a
  /// second.
  void advance(double speed = 0, double turning = 0);
  /// After the scene's time or camera has been changed. It also makes the context current.
  void look();
  /// A refresh and a draw. Says whether the refresh left nothing to make.
  bool frame(std::size_t budget = usual_budget);
  void draw();
  /// Draws frames until that is so, and says how many had a refresh that made texels.
  int settle(std::size_t budget = usual_budget);

  [[nodiscard]] Texels picture() const;
  [[nodiscard]] double psnr() const { return from_16_samples(*shot, size, picture()).psnr(); }
  /// Draws the same frame live, or from atlases.
  void draw_otherwise(const BakedScene* baked);

  Scene scene;
  glm::ivec2 size;
  std::unique_ptr<gl::Context> context;
  shims::Counting counting;
  Painter painter;
  GlEngine engine;
  std::optional<Shot> shot;
  std::optional<CachedScene> cached;
  double making_ms = 0;  ///< Of the cached scene, and its first frame.
};

}  // namespace ffnoise::measure
