// plan -> GL calls
#pragma once

#include "legacy_gl/framebuffer_object.hpp"
#include "legacy_gl/texture_cache.hpp"
#include "multipass/run/workspace.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// Told before and after each pass. It may read pixels, and must leave GL's state alone.
class PassWatcher {
 public:
  virtual ~PassWatcher() = default;
  /// For each object, before its first pass. One that is out of view has none.
  virtual void begin(const Plan& /*plan*/) {}
  virtual void before(const Pass& pass) = 0;
  virtual void after(const Pass& pass) = 0;
};

/// Keeps textures from one plan to the next.
class Executor {
 public:
  Executor(const gl::Api& gl, const gl::Capabilities& can);

  /// The caller's state is as it was afterwards.
  void run(const Plan& plan, const Surface& surface, unsigned stencil_bit, PassWatcher* watcher);

  [[nodiscard]] std::uint64_t texture_overflows() const { return textures_.overflows(); }
  /// Brings all that is kept within the limit.
  void trim();
  /// Reserves so much of the limit for the caller's own scratch, if there is room; or else none.
  bool reserve(std::size_t bytes);
  /// Of snapshots and the framebuffer, which hold nothing from one plan to the next.
  void release_scratch();

 private:
  struct Run;

  [[nodiscard]] std::size_t scratch_bytes() const;
  [[nodiscard]] bool scratch_fits() const;

  const gl::Api& gl_;
  const gl::Capabilities& can_;
  gl::TextureCache textures_;
  std::map<std::tuple<int, gl::Enum, gl::Enum>, Snapshot>
      snapshots_;  ///< By number, format and filter.
  gl::FramebufferObject reduced_;
  std::size_t reserved_ = 0;
};

}  // namespace ffnoise
