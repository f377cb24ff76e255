#include "tests/support/stage.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace ffnoise::testing {
namespace {

Setup without_fault(Setup setup) {
  setup.fault.reset();
  return setup;
}

}  // namespace

Stage::Stage(const Setup& setup, const std::string& shape, const glm::ivec2& window)
    : rig(without_fault(setup), window),
      faulty(setup.fault ? make_faulty(rig.loader, *setup.fault) : nullptr),
      loader(faulty ? faulty->loader() : rig.loader),
      mesh(scene_of("object = [{ mesh = '" + shape + "' }]").objects[0].mesh) {
  gl.Viewport(0, 0, size.x, size.y);
  gl::load_matrix(gl, gl::PROJECTION, glm::frustum(-0.2, 0.2, -0.2, 0.2, 1.0, 5.0));
  gl::load_matrix(gl, gl::MODELVIEW, translation({0, 0, -3}) * rotation({50, 35, 0}));
  for (const gl::Enum capability : {gl::LIGHTING, gl::LIGHT0, gl::DEPTH_TEST})
    gl.Enable(capability);
  gl.Disable(gl::DITHER);
  gl.ClearColor(0.2F, 0.4F, 0.6F, 1);
}

Pixels Stage::picture(const std::function<void()>& draw) const {
  gl.Clear(gl::color_buffer_bit | gl::depth_buffer_bit | gl::stencil_buffer_bit);
  draw();
  BOOST_CHECK_EQUAL(gl.GetError(), 0U);
  return rig.read(size);
}

Pixels Stage::picture(Renderer& renderer, const Material& material) const {
  return picture([&] { renderer.draw(material, mesh.triangles()); });
}

Pixels Stage::hosted_picture(const Material& material, Profile profile) const {
  const HostState before = all_state(rig);
  Renderer renderer(loader, profile);
  Pixels seen = picture(renderer, material);
  check_state_is(rig, before);
  return seen;
}

GLuint Stage::bind_framebuffer(GLenum format, int samples) const {
  GLuint name = 0;
  RAW(rig, glGenFramebuffers)(1, &name);
  RAW(rig, glBindFramebuffer)(GL_FRAMEBUFFER, name);
  for (const auto& [kept, place] : {std::pair<GLenum, GLenum>(format, GL_COLOR_ATTACHMENT0),
                                    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT}}) {
    GLuint pixels = 0;
    RAW(rig, glGenRenderbuffers)(1, &pixels);
    RAW(rig, glBindRenderbuffer)(GL_RENDERBUFFER, pixels);
    RAW(rig, glRenderbufferStorageMultisample)(GL_RENDERBUFFER, samples, kept, size.x, size.y);
    RAW(rig, glFramebufferRenderbuffer)(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, pixels);
  }
  return name;
}

void Stage::resolve(GLuint framebuffer) const {
  RAW(rig, glBindFramebuffer)(GL_READ_FRAMEBUFFER, framebuffer);
  RAW(rig, glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, 0);
  RAW(rig, glBlitFramebuffer)
  (0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  RAW(rig, glBindFramebuffer)(GL_READ_FRAMEBUFFER, 0);
  RAW(rig, glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, framebuffer);
}

}  // namespace ffnoise::testing
