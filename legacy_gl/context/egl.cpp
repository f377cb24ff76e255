// A pbuffer on EGL's surfaceless platform, which needs no display server.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <sstream>
#include <vector>

#include "legacy_gl/context/context.hpp"

namespace ffnoise::gl {
namespace {

void require(bool succeeded, const char* step) {
  if (succeeded) return;
  std::ostringstream message;
  message << "EGL could not " << step << " (error 0x" << std::hex << eglGetError()
          << "); install Mesa's EGL driver (Debian: libegl-mesa0 and libgl1-mesa-dri), "
          << "or use --osmesa or --engine cpu";
  throw Error(message.str());
}

/// The display is never terminated: EGL shares it with every other context in the process.
EGLDisplay open_display() {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  if (display == nullptr) display = eglGetDisplay(nullptr);
  require(display != nullptr && eglInitialize(display, nullptr, nullptr) != 0, "open a display");
  return display;
}

EGLConfig choose_config(EGLDisplay display) {
  // clang-format off
  const std::array<EGLint, 17> wanted{
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
      EGL_RED_SIZE, 8, EGL_GREEN_SIZE, 8, EGL_BLUE_SIZE, 8, EGL_ALPHA_SIZE, 8,
      EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 1, EGL_NONE};
  // clang-format on
  EGLint count = 0;
  eglChooseConfig(display, wanted.data(), nullptr, 0, &count);
  std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
  eglChooseConfig(display, wanted.data(), configs.data(), count, &count);
  // The sizes above are minimums, and EGL lists the deepest colour first.
  for (EGLConfig config : configs) {
    EGLint red_bits = 0;
    eglGetConfigAttrib(display, config, EGL_RED_SIZE, &red_bits);
    if (red_bits == 8) return config;
  }
  require(false, "find an RGBA8 format with depth and stencil");
  return nullptr;
}

class EglContext final : public Context {
 public:
  EglContext() = default;
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;
  ~EglContext() override {
    if (eglGetCurrentContext() == context_) eglMakeCurrent(display_, nullptr, nullptr, nullptr);
    if (context_ != nullptr) eglDestroyContext(display_, context_);
    if (surface_ != nullptr) eglDestroySurface(display_, surface_);
  }

  /// Apart from the constructor, so that the destructor cleans up after a failure.
  void open(int width, int height) {
    require(eglBindAPI(EGL_OPENGL_API) != 0, "select desktop OpenGL");
    EGLConfig config = choose_config(display_);
    const std::array<EGLint, 5> size{EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    surface_ = eglCreatePbufferSurface(display_, config, size.data());
    require(surface_ != nullptr, "make an off-screen surface");
    context_ = eglCreateContext(display_, config, nullptr, nullptr);
    require(context_ != nullptr, "make a context");
    require(eglMakeCurrent(display_, surface_, surface_, context_) != 0, "use its context");
  }

  [[nodiscard]] GlLoader loader() const override { return eglGetProcAddress; }

 private:
  EGLDisplay display_ = open_display();
  EGLSurface surface_ = nullptr;
  EGLContext context_ = nullptr;
};

}  // namespace

std::unique_ptr<Context> open_egl(int width, int height) {
  auto context = std::make_unique<EglContext>();
  context->open(width, height);
  return context;
}

}  // namespace ffnoise::gl
