#include "stencil/mark.hpp"

namespace ffnoise {

void set_stencil(const gl::Api& gl, const StencilStep& step, unsigned bit) {
  gl.set_enabled(gl::STENCIL_TEST, step.use != StencilUse::none);
  if (step.use == StencilUse::none) return;
  const bool tests = step.use == StencilUse::tests;
  const Mark reference = tests ? step.finds : step.leaves;
  gl.StencilMask(bit);
  gl.StencilFunc(tests ? gl::EQUAL : gl::ALWAYS, reference == Mark::set ? static_cast<int>(bit) : 0,
                 bit);
  // REPLACE where KEEP would do: Mesa has a fast glCopyPixels that ignores the test if all is KEEP.
  gl.StencilOp(gl::KEEP, gl::KEEP, step.leaves == reference ? gl::REPLACE : gl::INVERT);
}

}  // namespace ffnoise
