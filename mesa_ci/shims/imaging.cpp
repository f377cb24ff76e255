#include "mesa_ci/shims/imaging.hpp"

#include <stdexcept>

namespace ffnoise::shims {

#define HAND_OVER(name) hand_over<&ImagingShim::name>("gl" #name, &ImagingShim::name)

Imaging::Imaging(const GlLoader& loader) : Shim(loader), imaging_(gl::Api(loader), true) {
  change_string(GL_EXTENSIONS, [](const std::string& list) { return "GL_ARB_imaging " + list; });
  HAND_OVER(ColorTable), HAND_OVER(ColorTableParameterfv);
  HAND_OVER(GetColorTable), HAND_OVER(GetColorTableParameteriv);
  HAND_OVER(Enable), HAND_OVER(Disable), HAND_OVER(IsEnabled), HAND_OVER(PixelTransferf);
  HAND_OVER(MatrixMode), HAND_OVER(LoadMatrixf), HAND_OVER(PushMatrix), HAND_OVER(PopMatrix);
  HAND_OVER(GetFloatv), HAND_OVER(GetIntegerv), HAND_OVER(PushAttrib), HAND_OVER(PopAttrib);
  replace("glCopyPixels", [this](GLint x, GLint y, GLsizei width, GLsizei height, GLenum type) {
    imaging_.CopyPixels(x, y, width, height, gl::Enum{type});
    copies_ += imaging_.is_active() ? 1 : 0;
  });

  // A real driver sends these through the matrix and the tables too, which is never wanted.
  const auto require_idle = [this] {
    if (imaging_.is_active()) throw std::logic_error("a transfer goes through the imaging stages");
  };
  replace("glBindTexture", [=](GLenum target, GLuint name) {
    require_idle();
    BELOW(*this, glBindTexture)(target, name);
  });
  replace("glReadPixels", [=](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                              GLenum type, void* data) {
    require_idle();
    BELOW(*this, glReadPixels)(x, y, width, height, format, type, data);
  });
}

#undef HAND_OVER

}  // namespace ffnoise::shims
