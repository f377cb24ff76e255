// Linked with the course's wood, this puts the imaging shim between that program and the driver,
// so that its native branch is run too. It ends with an error if that branch was not taken.
#include <cstdlib>

#include "mesa_ci/shims/imaging.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier): the names are GLEW's and the linker's.
extern "C" {
ffnoise::GlFunction glXGetProcAddress(const GLubyte* name);
GLenum __real_glewInit();
extern GLboolean __GLEW_ARB_imaging;
extern ffnoise::GlFunction __glewColorTable;
}

namespace {

ffnoise::shims::Imaging& shim() {
  static ffnoise::shims::Imaging imaging(
      [](const char* name) { return glXGetProcAddress(reinterpret_cast<const GLubyte*>(name)); });
  return imaging;
}

}  // namespace

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name, in a type.
#define THROUGH_SHIM(name) reinterpret_cast<decltype(name)*>(shim().loader()(#name))

extern "C" {

GLenum __wrap_glewInit() {
  const GLenum status = __real_glewInit();
  __GLEW_ARB_imaging = GL_TRUE;
  __glewColorTable = shim().loader()("glColorTable");
  const auto require_a_copy = [] {
    if (shim().copies() == 0) std::_Exit(EXIT_FAILURE);
  };
  return std::atexit(require_a_copy) == 0 ? status : GL_INVALID_OPERATION;
}
// NOLINTEND(bugprone-reserved-identifier)

void glEnable(GLenum cap) { THROUGH_SHIM(glEnable)(cap); }
void glDisable(GLenum cap) { THROUGH_SHIM(glDisable)(cap); }
void glMatrixMode(GLenum mode) { THROUGH_SHIM(glMatrixMode)(mode); }
void glLoadMatrixf(const GLfloat* m) { THROUGH_SHIM(glLoadMatrixf)(m); }
void glCopyPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  THROUGH_SHIM(glCopyPixels)(x, y, width, height, type);
}
}
