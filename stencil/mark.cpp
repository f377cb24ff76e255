#include "stencil/mark.hpp"

namespace ffnoise {

void set_stencil(const gl::Api& gl, const StencilStep& step) {
  const unsigned bit = 1;
  const Mark reference = step.tests ? step.finds : step.leaves;
  gl.Enable(gl::STENCIL_TEST);
  gl.StencilMask(bit);
  gl.StencilFunc(step.tests ? gl::EQUAL : gl::ALWAYS, reference == Mark::set ? bit : 0, bit);
  // REPLACE where KEEP would do: Mesa has a fast glCopyPixels that ignores the test if all is KEEP.
  gl.StencilOp(gl::KEEP, gl::KEEP, step.leaves == reference ? gl::REPLACE : gl::INVERT);
}

}  // namespace ffnoise
