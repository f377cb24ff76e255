// One context's way from a material and triangles to pixels: test the driver, plan, execute.
#pragma once

#include "legacy_gl/texture_cache.hpp"
#include "multipass/run/executor.hpp"
#include "multipass/techniques/planner.hpp"

namespace ffnoise {

/// Whether a pixel shows the nearest face that is drawn at its centre, and no other.
bool nearest_shows(const gl::Api& gl, const gl::Capabilities& can);
/// Under the current view and scissor box, and ready to be planned for.
Surface surface_in_view(const gl::Api& gl, const Material& material, const Triangles& triangles);
/// Under the current state. The surface must outlive it.
Subject subject_of(const gl::Api& gl, const gl::Capabilities& can, const Surface& surface);

class Painter {
 public:
  Painter(const GlLoader& loader, const gl::Request& request, gl::Observer observer = {});
  /// For the same context, with no new tests, and with a cache of textures of its own.
  Painter(const Painter& tested, std::size_t cache_bytes);

  [[nodiscard]] const gl::Api& gl() const { return gl_; }
  [[nodiscard]] const gl::Capabilities& capabilities() const { return can_; }

  /// A live draw in a context of our own; a HostedPainter draws in others. Returns the plan, which
  /// was run unless the object is out of view.
  Plan draw(const Material& material, const Triangles& triangles, const PlanOptions& options = {},
            PassWatcher* watcher = nullptr);

  /// The two halves of `draw`, for a caller that describes the object itself.
  Plan plan(const Material& material, const Subject& subject, const PlanOptions& options);
  void run(const Plan& plan, const Surface& surface, PassWatcher* watcher = nullptr);

  /// If the self-tests found no pixels to draw in, tries them again.
  void finish_tests();

  void rule_out(GlFeature feature);
  void limit_textures(std::size_t bytes);
  /// See TextureCache::overflows.
  [[nodiscard]] std::uint64_t texture_overflows() const { return executor_.texture_overflows(); }
  /// See Executor for these two.
  bool reserve(std::size_t bytes) { return executor_.reserve(bytes); }
  void release_scratch() { executor_.release_scratch(); }

  /// From 0; or none, to do without the stencil.
  void lend_stencil_bit(std::optional<int> bit) { stencil_bit_ = bit; }
  /// After this, destruction makes no GL call.
  void abandon() { gl_.abandon(); }

 private:
  void follow_framebuffer(bool with_stencil);

  gl::Api gl_;
  gl::Request request_;
  gl::Capabilities can_;
  Executor executor_;
  PlannerMemory memory_;
  std::optional<int> stencil_bit_ = 0;
};

}  // namespace ffnoise
