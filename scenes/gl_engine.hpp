// Draws a shot with the library, in the current context.
#pragma once

#include "multipass/run/painter.hpp"
#include "scenes/picture.hpp"

namespace ffnoise {

class GlEngine final : public Engine {
 public:
  /// `surface` is the size of the context's framebuffer.
  GlEngine(Painter& painter, const glm::ivec2& surface, const PlanOptions& options = {});

  [[nodiscard]] glm::ivec2 largest_tile() const override;
  void expect(int tiles) override { options_.tiles = tiles; }
  Texels draw(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size) override;

  /// As `draw`, and leaves the picture in the framebuffer.
  void paint(const Shot& shot, const glm::dmat4& projection, const glm::ivec2& size);
  /// It must outlive the drawing.
  void watch(PassWatcher* watcher) { watcher_ = watcher; }
  /// The plans of the last tile, in the shot's order.
  [[nodiscard]] const std::vector<Plan>& plans() const { return plans_; }
  [[nodiscard]] std::size_t pass_count() const;

 private:
  Painter& painter_;
  glm::ivec2 surface_;
  PlanOptions options_;
  PassWatcher* watcher_ = nullptr;
  std::vector<Plan> plans_;
};

}  // namespace ffnoise
