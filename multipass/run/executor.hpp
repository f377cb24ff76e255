// plan -> GL calls
#pragma once

#include "legacy_gl/framebuffer_object.hpp"
#include "multipass/run/workspace.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// Told before and after each pass. It may read pixels, and must leave GL's state alone.
class PassWatcher {
 public:
  virtual ~PassWatcher() = default;
  virtual void before(const Pass& pass) = 0;
  virtual void after(const Pass& pass) = 0;
};

/// Keeps textures from one plan to the next.
class Executor {
 public:
  Executor(const gl::Api& gl, const gl::Capabilities& can);

  /// The caller's state is as it was afterwards.
  void run(const Plan& plan, const Surface& surface, unsigned stencil_bit, PassWatcher* watcher);

  gl::TextureCache& textures() { return textures_; }

 private:
  struct Run;

  const gl::Api& gl_;
  const gl::Capabilities& can_;
  gl::TextureCache textures_;
  std::map<std::tuple<int, gl::Enum, gl::Enum>, Snapshot>
      snapshots_;  ///< By number, format and filter.
  gl::FramebufferObject reduced_;
};

}  // namespace ffnoise
