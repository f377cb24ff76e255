// Counts what is really asked of the driver, in the terms of a plan's cost.
#pragma once

#include <functional>

#include "mesa_ci/shims/shim.hpp"
#include "multipass/plan/cost.hpp"

namespace ffnoise::shims {

class Counting : public Shim {
 public:
  enum class Driver {
    draws,
    /// Each draw is made twice, once to count its pixels. That needs occlusion queries.
    counts_pixels,
    /// No draw, copy or texel reaches it, so that the time that is left is the library's own.
    idle,
  };

  explicit Counting(const GlLoader& below);

  /// What `work` sends. Bytes held are those of all textures and renderbuffers afterwards.
  Cost count(Driver driver, const std::function<void()>& work);
  [[nodiscard]] double held() const;

 private:
  void count_draws();
  void count_textures();
  void count_pixel_moves();
  void count_renderbuffers();
  void add_draw(GLenum mode, GLsizei vertices, const std::function<void()>& draw);
  void add_level(GLenum binding, GLint level, double bytes, bool given);
  [[nodiscard]] bool passes_on() const { return driver_ != Driver::idle; }

  Driver driver_ = Driver::draws;
  Cost cost_;
  std::map<GLuint, std::map<GLint, double>> textures_;  ///< The bytes of each level.
  std::map<GLuint, double> renderbuffers_;
};

}  // namespace ffnoise::shims
