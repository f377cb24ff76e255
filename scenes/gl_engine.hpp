// Draws a shot with the library, in the current context.
#pragma once

#include "multipass/run/painter.hpp"
#include "scenes/baked_scene.hpp"
#include "scenes/spot_check.hpp"

#include <set>

namespace ffnoise {

/// Leaves the modelview matrix as the identity.
void set_lights(const gl::Api& gl, const Shot& shot, bool es);

class GlEngine final : public Engine {
 public:
  /// `surface` is the size of the context's framebuffer.
  GlEngine(Painter& painter, const glm::ivec2& surface, PlanOptions options = {});

  [[nodiscard]] glm::ivec2 largest_tile() const override;
  void expect(int tiles, int samples) override;
  Texels draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) override;

  /// Leaves the picture in the framebuffer. Unlike `draw`, it makes no tiles of a cached scene.
  void paint(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size);
  /// It must outlive the drawing.
  void watch(PassWatcher* watcher) { watcher_ = watcher; }
  /// See PlanOptions::priced.
  void tell_costs() { options_.priced = true; }
  /// Draws these in place of plans, unless it is null. It must outlive the drawing.
  void show(const TexturedScene* textured) { textured_ = textured; }
  /// The plans of the last tile, in the shot's order.
  [[nodiscard]] const std::vector<Plan>& plans() const { return plans_; }
  /// How the last picture falls short, in any of its tiles.
  [[nodiscard]] std::set<std::string> warnings() const;
  /// A baked page or a tile counts as one.
  [[nodiscard]] std::size_t pass_count() const;

 private:
  Painter& painter_;
  glm::ivec2 surface_;
  PlanOptions options_;
  PassWatcher* watcher_ = nullptr;
  const TexturedScene* textured_ = nullptr;
  std::vector<Plan> plans_;
  std::set<std::string> warnings_;
  SpotCheck of_textured_;
};

}  // namespace ffnoise
