// A pbuffer on an EGL platform that needs no display server: Mesa's surfaceless one, or ANGLE's.
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <sstream>
#include <vector>

#include "legacy_gl/api.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/contexts/shared_library.hpp"

namespace ffnoise::gl {
namespace {

constexpr const char* egl_remedy =
    "install Mesa's EGL driver (Debian: libegl-mesa0 and libgl1-mesa-dri), "
    "or use --osmesa or --engine cpu";

// From EGL_ANGLE_platform_angle and its kin, which Khronos's header lacks.
constexpr EGLenum angle_platform = 0x3202;
constexpr EGLAttrib angle_back_end = 0x3203;
constexpr EGLAttrib angle_vulkan = 0x3450;
constexpr EGLAttrib angle_device = 0x3209;
constexpr EGLAttrib angle_swiftshader = 0x3487;
constexpr EGLAttrib angle_native_platform = 0x348F;

SharedLibrary egl_library(const std::string& path) {
  if (path.empty()) return {"libEGL.so.1", SharedLibrary::Chosen::by_default, egl_remedy};
  return {path, SharedLibrary::Chosen::by_the_user, "give --egl the path of a libEGL.so"};
}

class EglContext final : public Context {
 public:
  explicit EglContext(const std::string& library) : egl_(egl_library(library)) {}
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;
  ~EglContext() override {
    if (current_() == context_) use_(display_, nullptr, nullptr, nullptr);
    if (context_ != nullptr) destroy_context_(display_, context_);
    if (surface_ != nullptr) destroy_surface_(display_, surface_);
  }

  /// Apart from the constructor, so that the destructor cleans up after a failure.
  void open(int width, int height, const Framebuffer& format, bool es) {
    es = es || !lists(display_, EGL_CLIENT_APIS, "OpenGL");
    require(FROM(egl_, eglBindAPI)(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) != 0,
            "select the kind of OpenGL");
    EGLConfig config = choose_config(format, es);
    const std::array<EGLint, 5> size{EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    surface_ = FROM(egl_, eglCreatePbufferSurface)(display_, config, size.data());
    require(surface_ != nullptr, "make an off-screen surface");
    // Before EGL 1.5 a minor version cannot be asked for.
    const std::array<EGLint, 3> es11{EGL_CONTEXT_MINOR_VERSION, 1, EGL_NONE};
    const auto create = FROM(egl_, eglCreateContext);
    if (es) context_ = create(display_, config, nullptr, es11.data());
    if (context_ == nullptr) context_ = create(display_, config, nullptr, nullptr);
    require(context_ != nullptr, "make a context");
    make_current();
  }

  void make_current() override {
    require(use_(display_, surface_, surface_, context_) != 0, "use its context");
  }

  [[nodiscard]] GlLoader loader() const override { return FROM(egl_, eglGetProcAddress); }

 private:
  void require(bool succeeded, const char* step) const {
    if (succeeded) return;
    std::ostringstream message;
    message << "EGL could not " << step << " (error 0x" << std::hex << FROM(egl_, eglGetError)()
            << "); " << egl_remedy;
    throw Error(message.str());
  }

  [[nodiscard]] bool lists(EGLDisplay display, EGLint list, const std::string& word) const {
    const char* words = FROM(egl_, eglQueryString)(display, list);
    return words != nullptr && has_word(words, word);
  }

  /// The display is never terminated: EGL shares it with every other context in the process.
  [[nodiscard]] EGLDisplay open_display() const {
    const std::array<EGLAttrib, 7> in_software{
        angle_back_end,    angle_vulkan,          angle_device,
        angle_swiftshader, angle_native_platform, EGL_PLATFORM_SURFACELESS_MESA,
        EGL_NONE};
    EGLDisplay display = nullptr;
    if (lists(nullptr, EGL_EXTENSIONS, "EGL_ANGLE_platform_angle_device_type_swiftshader")) {
      display = FROM(egl_, eglGetPlatformDisplay)(angle_platform, nullptr, in_software.data());
    } else if (egl_.find("eglGetPlatformDisplay") != nullptr) {
      display = FROM(egl_, eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    }
    if (display == nullptr) display = FROM(egl_, eglGetDisplay)(nullptr);
    require(display != nullptr && FROM(egl_, eglInitialize)(display, nullptr, nullptr) != 0,
            "open a display");
    return display;
  }

  [[nodiscard]] EGLConfig choose_config(const Framebuffer& format, bool es) const {
    const std::array<EGLint, 5> kind{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                     es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT, EGL_NONE};
    const auto choose = FROM(egl_, eglChooseConfig);
    const auto ask = FROM(egl_, eglGetConfigAttrib);
    EGLint count = 0;
    choose(display_, kind.data(), nullptr, 0, &count);
    std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
    choose(display_, kind.data(), configs.data(), count, &count);
    // EGL takes sizes as minimums, so they are matched here. 16 bits of depth may come with no
    // stencil.
    EGLConfig without_stencil = nullptr;
    for (EGLConfig config : configs) {
      const auto bits = [&](EGLint attribute) {
        EGLint value = 0;
        ask(display_, config, attribute, &value);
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

  SharedLibrary egl_;
  // The destructor's, which may not fail to find them.
  decltype(&eglGetCurrentContext) current_ = FROM(egl_, eglGetCurrentContext);
  decltype(&eglMakeCurrent) use_ = FROM(egl_, eglMakeCurrent);
  decltype(&eglDestroyContext) destroy_context_ = FROM(egl_, eglDestroyContext);
  decltype(&eglDestroySurface) destroy_surface_ = FROM(egl_, eglDestroySurface);
  EGLDisplay display_ = open_display();
  EGLSurface surface_ = nullptr;
  EGLContext context_ = nullptr;
};

}  // namespace

std::unique_ptr<Context> open_egl(int width, int height, const Framebuffer& format, bool es,
                                  const std::string& library) {
  auto context = std::make_unique<EglContext>(library);
  context->open(width, height, format, es);
  return context;
}

}  // namespace ffnoise::gl
