// A pbuffer on EGL's surfaceless platform, which needs no display server.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <sstream>
#include <vector>

#include "scenes/contexts/context.hpp"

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

EGLConfig choose_config(EGLDisplay display, const Framebuffer& format, bool es) {
  const std::array<EGLint, 5> kind{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                   es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT, EGL_NONE};
  EGLint count = 0;
  eglChooseConfig(display, kind.data(), nullptr, 0, &count);
  std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
  eglChooseConfig(display, kind.data(), configs.data(), count, &count);
  // EGL takes sizes as minimums, so they are matched here. 16 bits of depth may come with no
  // stencil.
  EGLConfig without_stencil = nullptr;
  for (EGLConfig config : configs) {
    const auto bits = [&](EGLint attribute) {
      EGLint value = 0;
      eglGetConfigAttrib(display, config, attribute, &value);
      return value;
    };
    if (bits(EGL_RED_SIZE) != (format.rgb565 ? 5 : 8) || bits(EGL_SAMPLES) > 0 ||
        bits(EGL_ALPHA_SIZE) != (format.alpha && !format.rgb565 ? 8 : 0) ||
        bits(EGL_DEPTH_SIZE) != format.depth_bits) {
      continue;
    }
    if ((bits(EGL_STENCIL_SIZE) > 0) == format.stencil) return config;
    if (format.stencil && format.depth_bits == 16) without_stencil = config;
  }
  require(without_stencil != nullptr, "find a framebuffer of that format");
  return without_stencil;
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
  void open(int width, int height, const Framebuffer& format, bool es) {
    require(eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) != 0, "select the kind of OpenGL");
    EGLConfig config = choose_config(display_, format, es);
    const std::array<EGLint, 5> size{EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    surface_ = eglCreatePbufferSurface(display_, config, size.data());
    require(surface_ != nullptr, "make an off-screen surface");
    context_ = eglCreateContext(display_, config, nullptr, nullptr);  // For ES, version 1.
    require(context_ != nullptr, "make a context");
    make_current();
  }

  void make_current() override {
    require(eglMakeCurrent(display_, surface_, surface_, context_) != 0, "use its context");
  }

  [[nodiscard]] GlLoader loader() const override { return eglGetProcAddress; }

 private:
  EGLDisplay display_ = open_display();
  EGLSurface surface_ = nullptr;
  EGLContext context_ = nullptr;
};

}  // namespace

std::unique_ptr<Context> open_egl(int width, int height, const Framebuffer& format, bool es) {
  auto context = std::make_unique<EglContext>();
  context->open(width, height, format, es);
  return context;
}

}  // namespace ffnoise::gl
