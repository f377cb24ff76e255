#include "legacy_gl/framebuffer_object.hpp"

namespace ffnoise::gl {

FramebufferObject::FramebufferObject(const Api& gl, const Capabilities& can, int side) {
  if (!works(can.framebuffer_objects)) return;
  const auto bound = [&](Enum binding) { return static_cast<unsigned>(gl.integer(binding)); };
  const bool reads_apart = can.has(Addition::read_framebuffer);
  const unsigned drawn = bound(DRAW_FRAMEBUFFER_BINDING);
  const unsigned read = reads_apart ? bound(READ_FRAMEBUFFER_BINDING) : drawn;
  const unsigned callers_pixels = bound(RENDERBUFFER_BINDING);

  unsigned pixels = 0;
  unsigned name = 0;
  gl.GenRenderbuffers(1, &pixels);
  gl.GenFramebuffers(1, &name);
  undo_.emplace(gl).later([=](const Api& api) {
    api.BindFramebuffer(FRAMEBUFFER, drawn);
    if (read != drawn) api.BindFramebuffer(READ_FRAMEBUFFER, read);
    api.DeleteFramebuffers(1, &name);
    api.DeleteRenderbuffers(1, &pixels);
  });
  gl.BindRenderbuffer(RENDERBUFFER, pixels);
  gl.RenderbufferStorage(RENDERBUFFER, RGBA8, side, side);
  gl.BindRenderbuffer(RENDERBUFFER, callers_pixels);
  gl.BindFramebuffer(FRAMEBUFFER, name);
  gl.FramebufferRenderbuffer(FRAMEBUFFER, COLOR_ATTACHMENT0, RENDERBUFFER, pixels);
  if (gl.CheckFramebufferStatus(FRAMEBUFFER) != FRAMEBUFFER_COMPLETE) undo_.reset();
}

}  // namespace ffnoise::gl
