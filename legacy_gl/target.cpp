#include "legacy_gl/target.hpp"

#include "legacy_gl/state.hpp"

#include <algorithm>

namespace ffnoise::gl {

namespace {

/// No format in floating point has fewer in its red.
constexpr int least_float_bits = 11;

/// Of a framebuffer that has bits enough to be in floating point: whether its colours run from 0
/// to 1.
bool is_fixed_point(const Api& gl, const Capabilities& can) {
  if (can.version >= Version{3, 0} && can.has(Addition::framebuffers) &&
      gl.integer(DRAW_FRAMEBUFFER_BINDING) != 0) {
    int type = 0;
    gl.GetFramebufferAttachmentParameteriv(FRAMEBUFFER, gl.enumerant(DRAW_BUFFER),
                                           FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, &type);
    return type == static_cast<int>(UNSIGNED_NORMALIZED);
  }
  if (can.lists("GL_ARB_color_buffer_float")) return gl.integer(RGBA_FLOAT_MODE_ARB) == 0;
  // The vendors' own extensions have no query. Each has the word in its name.
  return std::none_of(can.extensions.begin(), can.extensions.end(), [](const std::string& name) {
    return name.find("float") != std::string::npos;
  });
}

}  // namespace

Target current_target(const Api& gl, const Capabilities& can) {
  const int bits = gl.integer(RED_BITS);
  if (bits == 0 || (!can.es() && gl.enumerant(DRAW_BUFFER) == ZERO)) return Target::colorless;
  if (multisampled(gl, can)) return Target::multisampled;
  return bits < least_float_bits || is_fixed_point(gl, can) ? Target::plain : Target::unclamped;
}

bool may_use_framebuffer_object(const Api& gl, const Capabilities& can) {
  if (can.features.framebuffer_objects != Support::outside_profile)
    return works(can.features.framebuffer_objects);
  if (!can.foreign || !can.has(Addition::framebuffers)) return false;
  const Target target = current_target(gl, can);
  return gl.integer(DRAW_FRAMEBUFFER_BINDING) != 0 || target == Target::multisampled ||
         target == Target::unclamped;
}

}  // namespace ffnoise::gl
