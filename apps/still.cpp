#include "apps/still.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise {

Still take_still(const gl::Api& gl, const gl::Capabilities& can) {
  const Rect rect = gl::get_rect(gl, gl::VIEWPORT);
  Still still{gl::read_pixels(gl, rect), {}};
  if (can.es() || can.bits.stencil == 0) return still;
  std::vector<std::uint8_t> bits(rect.area());
  gl.PixelStorei(gl::PACK_ALIGNMENT, 1);
  gl.ReadPixels(rect.x, rect.y, rect.width, rect.height, gl::STENCIL_INDEX, gl::UNSIGNED_BYTE,
                bits.data());
  for (const std::uint8_t value : bits)
    still.stencil.emplace_back(glm::ivec3(value % 2 * 255), 255);
  return still;
}

}  // namespace ffnoise
