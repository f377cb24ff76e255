// What a renderer and the meshes that it baked or cached have in common: their way to one context.
#pragma once

#include "legacy_gl/error_trap.hpp"
#include "legacy_gl/loader.hpp"
#include "multipass/run/host/hosted_painter.hpp"
#include "surface_cache/surface_cache.hpp"

namespace ffnoise {

class Connection {
 public:
  Connection(GlLoader loader, Profile profile) : loader_(std::move(loader)) {
    request_.profile = profile;
    request_.foreign = true;
  }

  /// The first call tests the driver, and so does the first after `lose`. It is shared, so that
  /// textures of a lost context still have their abandoned one to be destroyed through.
  const std::shared_ptr<Painter>& painter() {
    if (!painter_) painter_ = std::make_shared<Painter>(gl::with_core_functions(loader_), request_);
    return painter_;
  }
  HostedPainter& hosted_painter() {
    return hosted_painter_ ? *hosted_painter_ : hosted_painter_.emplace(painter());
  }
  cache::SurfaceCache& entered_cache() {
    surface_cache_.enter_context(*painter());
    return surface_cache_;
  }
  /// For what needs no context.
  cache::SurfaceCache& surface_cache() { return surface_cache_; }
  [[nodiscard]] bool is_current(const Painter* painter) const { return painter == painter_.get(); }

  void limit_textures(std::size_t bytes) {
    request_.cache_bytes = bytes;
    if (painter_) painter_->limit_textures(bytes);
    if (hosted_painter_) hosted_painter_->trim();
  }

  void rule_out(GlFeature feature) {
    request_.ruled_out.insert(feature);
    if (painter_) painter_->rule_out(feature);
    surface_cache_.follow_capabilities();
  }

  void lose() {
    if (painter_) painter_->abandon();
    surface_cache_.lose_context();
    hosted_painter_.reset();
    painter_.reset();
  }

  /// With no context, GL's calls do nothing and raise no error.
  void require_context() const {
    if (painter_) gl::require_context(painter_->gl());
  }

  /// For work that draws and reads back, or makes textures. A display list would only record it.
  void require_live_context(const std::string& remedy) const {
    require_context();
    if (compiles_a_list())
      throw Error("a display list is being compiled; " + remedy + " before glNewList");
  }

  std::string warning;  ///< See Renderer::warning.

 private:
  [[nodiscard]] bool compiles_a_list() const {
    if (!painter_) {
      const gl::Api gl(gl::with_core_functions(loader_));
      if (gl::is_es(gl::query_driver(gl).version)) return false;
      const gl::ErrorTrap errors(gl);
      return gl.integer(gl::LIST_INDEX) != 0;
    }
    const gl::Capabilities& can = painter_->capabilities();
    return can.quirks.list_queries == gl::Support::broken
               ? defers_calls(painter_->gl())
               : gl::compiles_a_list(painter_->gl(), can);
  }

  GlLoader loader_;
  gl::Request request_;
  std::shared_ptr<Painter> painter_;
  std::optional<HostedPainter> hosted_painter_;
  cache::SurfaceCache surface_cache_;
};

}  // namespace ffnoise
