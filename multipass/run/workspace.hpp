// The GL state in which passes and self-tests run.
#pragma once

#include "colormatrix/native.hpp"
#include "legacy_gl/borrowed_state.hpp"
#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// Borrows all the state that this driver has and the profile allows.
class Workspace {
 public:
  Workspace(const gl::Api& gl, const gl::Capabilities& can);

  /// glCopyPixels of `rect` onto itself, under the current stencil test and blending.
  void copy(const Rect& rect, const PixelCopy& copy) const;

 private:
  const gl::Api& gl_;
  gl::BorrowedState state_;
  std::optional<NativeImaging> imaging_;
};

}  // namespace ffnoise
