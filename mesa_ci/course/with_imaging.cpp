// Linked with the course's wood, this puts the imaging layer between that program and the driver,
// so that its native branch is run too. It ends with an error if that branch was not taken.
#include <cstdlib>

#include "mesa_ci/layers/imaging.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier): the names are GLEW's and the linker's.
extern "C" {
ffnoise::GlFunction glXGetProcAddress(const GLubyte* name);
GLenum __real_glewInit();
extern GLboolean __GLEW_ARB_imaging;
extern ffnoise::GlFunction __glewColorTable;
}

namespace {

ffnoise::layers::Imaging& layer() {
  static ffnoise::layers::Imaging imaging(
      [](const char* name) { return glXGetProcAddress(reinterpret_cast<const GLubyte*>(name)); });
  return imaging;
}

}  // namespace

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name, in a type.
#define THROUGH_LAYER(name) reinterpret_cast<decltype(name)*>(layer().loader()(#name))

extern "C" {

GLenum __wrap_glewInit() {
  const GLenum status = __real_glewInit();
  __GLEW_ARB_imaging = GL_TRUE;
  __glewColorTable = layer().loader()("glColorTable");
  const auto require_a_copy = [] {
    if (layer().copies() == 0) std::_Exit(EXIT_FAILURE);
  };
  return std::atexit(require_a_copy) == 0 ? status : GL_INVALID_OPERATION;
}
// NOLINTEND(bugprone-reserved-identifier)

void glEnable(GLenum cap) { THROUGH_LAYER(glEnable)(cap); }
void glDisable(GLenum cap) { THROUGH_LAYER(glDisable)(cap); }
void glMatrixMode(GLenum mode) { THROUGH_LAYER(glMatrixMode)(mode); }
void glLoadMatrixf(const GLfloat* m) { THROUGH_LAYER(glLoadMatrixf)(m); }
void glCopyPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
  THROUGH_LAYER(glCopyPixels)(x, y, width, height, type);
}
}
