// plan -> GL calls
#pragma once

#include "colormatrix/native.hpp"
#include "legacy_gl/capabilities.hpp"
#include "multipass/plan.hpp"
#include "stencil/copy.hpp"

namespace ffnoise {

/// Borrows all the state that this driver has and the profile allows.
class Workspace {
 public:
  Workspace(const gl::Api& gl, const gl::Capabilities& can);

  /// Copies `rect` onto itself, under the current stencil test and blending.
  void copy(const Rect& rect, const PixelCopy& copy) const;

 private:
  const gl::Api& gl_;
  gl::BorrowedState state_;
  std::optional<NativeImaging> imaging_;
};

/// Keeps textures from one plan to the next.
class Executor {
 public:
  Executor(const gl::Api& gl, const gl::Capabilities& can);

  /// `rect` holds all of the object's pixels. The caller's state is as it was afterwards.
  void run(const Plan& plan, const Triangles& triangles, const Rect& rect);

 private:
  struct Run;

  const gl::Api& gl_;
  gl::Capabilities can_;
  gl::TextureCache textures_;
  std::map<Slot, Snapshot> snapshots_;
};

}  // namespace ffnoise
