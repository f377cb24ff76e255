#include "legacy_gl/target.hpp"

#include "legacy_gl/state.hpp"

namespace ffnoise::gl {

Target current_target(const Api& gl, const Capabilities& can) {
  const int bits = gl.integer(RED_BITS);
  if (bits == 0 || (!can.es() && gl.enumerant(DRAW_BUFFER) == ZERO)) return Target::colorless;
  if (multisampled(gl, can)) return Target::multisampled;
  const int least_float_bits = 11;
  return bits >= least_float_bits ? Target::unclamped : Target::plain;
}

bool may_use_framebuffer_object(const Api& gl, const Capabilities& can) {
  if (can.framebuffer_objects != Support::outside_profile) return works(can.framebuffer_objects);
  if (!can.foreign || !can.has(Addition::framebuffers)) return false;
  const Target target = current_target(gl, can);
  return gl.integer(DRAW_FRAMEBUFFER_BINDING) != 0 || target == Target::multisampled ||
         target == Target::unclamped;
}

}  // namespace ffnoise::gl
