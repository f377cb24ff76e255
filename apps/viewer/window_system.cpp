#include "apps/viewer/window_system.hpp"

namespace ffnoise {
namespace {

gl::SharedLibrary open_freeglut(const char* name) {
  return {name, gl::SharedLibrary::Chosen::by_default,
          "a window needs freeglut (Debian: libglut3.12); `ffnoise render` draws without one"};
}

}  // namespace

const gl::SharedLibrary& window_system() {
  static const gl::SharedLibrary freeglut = [] {
    try {
      return open_freeglut("libglut.so.3.12");  // Debian's name for it.
    } catch (const Error&) {
      return open_freeglut("libglut.so.3");
    }
  }();
  return freeglut;
}

}  // namespace ffnoise
