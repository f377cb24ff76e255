#include "legacy_gl/framebuffer_object.hpp"

#include <glm/common.hpp>

#include "legacy_gl/error_trap.hpp"

namespace ffnoise::gl {
namespace {

/// So that an object that moves does not make it grow at every frame.
constexpr int growth_step = 64;

}  // namespace

std::size_t FramebufferObject::bytes() const {
  return Rect{0, 0, size_.x, size_.y}.area() * (planes_ == Planes::all ? 8 : 4);
}

void FramebufferObject::release() {
  if (name_ == 0) return;
  gl_.DeleteFramebuffers(1, &name_);
  gl_.DeleteRenderbuffers(2, renderbuffers_.data());
  name_ = 0;
  size_ = glm::ivec2(0);
}

bool FramebufferObject::enter(Undo& undo, const glm::ivec2& size) {
  const unsigned drawn = gl_.unsigned_integer(DRAW_FRAMEBUFFER_BINDING);
  const unsigned read =
      can_.has(Addition::read_framebuffer) ? gl_.unsigned_integer(READ_FRAMEBUFFER_BINDING) : drawn;
  const auto leave = [=](const Api& gl) {
    gl.BindFramebuffer(FRAMEBUFFER, drawn);
    if (read != drawn) gl.BindFramebuffer(READ_FRAMEBUFFER, read);
  };
  if (name_ == 0) {
    gl_.GenFramebuffers(1, &name_);
    gl_.GenRenderbuffers(2, renderbuffers_.data());
  }
  gl_.BindFramebuffer(FRAMEBUFFER, name_);
  if (size.x > size_.x || size.y > size_.y) allocate(glm::max(size, size_));
  if (size_ == glm::ivec2(0)) {
    leave(gl_);
    return false;
  }
  undo.later(leave);
  return true;
}

void FramebufferObject::allocate(const glm::ivec2& size) {
  const ErrorTrap errors(gl_);
  size_ = (size + (growth_step - 1)) / growth_step * growth_step;
  const unsigned callers = gl_.unsigned_integer(RENDERBUFFER_BINDING);
  const auto attach = [&](unsigned renderbuffer, Enum format, std::initializer_list<Enum> places) {
    gl_.BindRenderbuffer(RENDERBUFFER, renderbuffer);
    gl_.RenderbufferStorage(RENDERBUFFER, format, size_.x, size_.y);
    for (const Enum place : places)
      gl_.FramebufferRenderbuffer(FRAMEBUFFER, place, RENDERBUFFER, renderbuffer);
  };
  attach(renderbuffers_[0], RGBA8, {COLOR_ATTACHMENT0});
  if (planes_ == Planes::all && can_.has(Addition::packed_stencil))
    attach(renderbuffers_[1], DEPTH24_STENCIL8, {DEPTH_ATTACHMENT, STENCIL_ATTACHMENT});
  gl_.BindRenderbuffer(RENDERBUFFER, callers);
  if (gl_.CheckFramebufferStatus(FRAMEBUFFER) != FRAMEBUFFER_COMPLETE || errors.take())
    size_ = glm::ivec2(0);
}

}  // namespace ffnoise::gl
