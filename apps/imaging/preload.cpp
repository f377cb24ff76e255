// libffnoise-imaging.so: the imaging shim under a program that knows nothing of ffnoise.
//
//   LD_PRELOAD=libffnoise-imaging.so ./program
//
// These functions come before the driver's, whether the program links them or asks a loader for
// them. docs/imaging.md lists them. They serve one context.
#include <dlfcn.h>

#include <cstdlib>
#include <iostream>

#include "colormatrix/imaging_shim.hpp"

namespace ffnoise {
namespace {

constexpr gl::Enum extension_count{0x821D};  // GL_NUM_EXTENSIONS, of OpenGL 3.
constexpr unsigned pixel_store_bit = 1;
constexpr const char* imaging_name = "GL_ARB_imaging";

/// From a library after this one, or else from its loaders.
GlFunction drivers(const char* name) {
  if (void* linked = dlsym(RTLD_NEXT, name)) return reinterpret_cast<GlFunction>(linked);
  for (const char* loader : {"glXGetProcAddressARB", "eglGetProcAddress"}) {
    if (void* find = dlsym(RTLD_NEXT, loader))
      return reinterpret_cast<GlFunction (*)(const char*)>(find)(name);
  }
  return nullptr;
}

template <class Result, class... Values>
Result call_drivers(const char* name, Values... values) {
  return reinterpret_cast<Result (*)(Values...)>(drivers(name))(values...);
}

/// Ours, if this library has one of that name.
GlFunction find_function(const char* name, const char* loader) {
  Dl_info own{};
  Dl_info found{};
  void* function = dlsym(RTLD_DEFAULT, name);
  const bool ours = dladdr(reinterpret_cast<void*>(&drivers), &own) != 0 &&
                    dladdr(function, &found) != 0 && own.dli_fbase == found.dli_fbase;
  return ours ? reinterpret_cast<GlFunction>(function) : call_drivers<GlFunction>(loader, name);
}

ImagingShim& imaging() {
  static ImagingShim shim(gl::Api(drivers), true);
  return shim;
}

/// A picture that went on without a stage would be wrong, and a student would look for their own
/// fault.
[[noreturn]] void give_up(const std::string& reason) {
  std::cerr << "ffnoise-imaging: " << reason << '\n';
  std::_Exit(EXIT_FAILURE);
}

template <class Function>
auto or_give_up(const Function& call) {
  try {
    return call();
  } catch (const Error& error) {
    give_up(error.what());
  }
}

void require_idle(const char* function) {
  if (imaging().is_active())
    give_up(std::string(
                "only glCopyPixels goes through the colour matrix and tables; turn them off for ") +
            function);
}

/// glCopyPixels does not heed glPixelStore, but the reading and drawing that stand in for it would.
void copy_pixels(int x, int y, int width, int height, gl::Enum type) {
  const gl::Api& gl = imaging().driver;
  gl.PushClientAttrib(pixel_store_bit);
  for (const gl::Enum name : {gl::PACK_ROW_LENGTH, gl::PACK_SKIP_PIXELS, gl::PACK_SKIP_ROWS,
                              gl::UNPACK_ROW_LENGTH, gl::UNPACK_SKIP_PIXELS, gl::UNPACK_SKIP_ROWS})
    gl.PixelStorei(name, 0);
  for (const gl::Enum name : {gl::PACK_ALIGNMENT, gl::UNPACK_ALIGNMENT}) gl.PixelStorei(name, 1);
  imaging().CopyPixels(x, y, width, height, type);
  gl.PopClientAttrib();
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types and parameter lists.
#define EXPORTED extern "C" __attribute__((visibility("default")))
#define SHIMMED(Result, name, parameters, arguments)             \
  EXPORTED Result gl##name parameters {                          \
    return or_give_up([&] { return imaging().name arguments; }); \
  }
#define OF_A_MATRIX(name, parameters, ...)                             \
  EXPORTED void name parameters {                                      \
    imaging().change_matrix([&] { call_drivers<void>(__VA_ARGS__); }); \
  }
#define ONLY_WHEN_IDLE(name, parameters, ...) \
  EXPORTED void name parameters { require_idle(#name), call_drivers<void>(#name, __VA_ARGS__); }

using gl::Enum;

SHIMMED(void, ColorTable,
        (Enum target, Enum kept, int width, Enum format, Enum type, const void* table),
        (target, kept, width, format, type, table))
SHIMMED(void, ColorTableParameterfv, (Enum target, Enum name, const float* values),
        (target, name, values))
SHIMMED(void, GetColorTable, (Enum target, Enum format, Enum type, void* table),
        (target, format, type, table))
SHIMMED(void, GetColorTableParameteriv, (Enum target, Enum name, int* value), (target, name, value))
SHIMMED(void, Enable, (Enum name), (name))
SHIMMED(void, Disable, (Enum name), (name))
SHIMMED(gl::Byte, IsEnabled, (Enum name), (name))
SHIMMED(void, PixelTransferf, (Enum name, float value), (name, value))
SHIMMED(void, PushAttrib, (unsigned mask), (mask))
SHIMMED(void, PopAttrib, (), ())
SHIMMED(void, GetFloatv, (Enum name, float* values), (name, values))
SHIMMED(void, MatrixMode, (Enum mode), (mode))
SHIMMED(void, LoadMatrixf, (const float* values), (values))
SHIMMED(void, PushMatrix, (), ())
SHIMMED(void, PopMatrix, (), ())

OF_A_MATRIX(glLoadIdentity, (), "glLoadIdentity")
OF_A_MATRIX(glLoadMatrixd, (const double* values), "glLoadMatrixd", values)
OF_A_MATRIX(glMultMatrixf, (const float* values), "glMultMatrixf", values)
OF_A_MATRIX(glMultMatrixd, (const double* values), "glMultMatrixd", values)
OF_A_MATRIX(glScalef, (float x, float y, float z), "glScalef", x, y, z)
OF_A_MATRIX(glScaled, (double x, double y, double z), "glScaled", x, y, z)
OF_A_MATRIX(glTranslatef, (float x, float y, float z), "glTranslatef", x, y, z)
OF_A_MATRIX(glTranslated, (double x, double y, double z), "glTranslated", x, y, z)
OF_A_MATRIX(glRotatef, (float angle, float x, float y, float z), "glRotatef", angle, x, y, z)
OF_A_MATRIX(glRotated, (double angle, double x, double y, double z), "glRotated", angle, x, y, z)

ONLY_WHEN_IDLE(glDrawPixels, (int width, int height, Enum format, Enum type, const void* pixels),
               width, height, format, type, pixels)
ONLY_WHEN_IDLE(glReadPixels,
               (int x, int y, int width, int height, Enum format, Enum type, void* pixels), x, y,
               width, height, format, type, pixels)
// NOLINTEND(bugprone-macro-parentheses)

EXPORTED void glCopyPixels(int x, int y, int width, int height, Enum type) {
  copy_pixels(x, y, width, height, type);
}

EXPORTED void glPixelTransferi(Enum name, int value) {
  glPixelTransferf(name, static_cast<float>(value));
}

// The extension is listed last, in both the old way and that of OpenGL 3.

EXPORTED const char* glGetString(Enum name) {
  static std::string extensions;
  const char* text = imaging().driver.GetString(name);
  if (name != gl::EXTENSIONS || text == nullptr) return text;
  if (extensions.empty()) extensions = std::string(text) + " " + imaging_name;
  return extensions.c_str();
}

EXPORTED void glGetIntegerv(Enum name, int* values) {
  imaging().GetIntegerv(name, values);
  if (name == extension_count) ++*values;
}

EXPORTED const char* glGetStringi(Enum name, int index) {
  if (name == gl::EXTENSIONS && index == imaging().driver.integer(extension_count))
    return imaging_name;
  return call_drivers<const char*>("glGetStringi", name, index);
}

EXPORTED GlFunction glXGetProcAddressARB(const char* name) {
  return find_function(name, "glXGetProcAddressARB");
}
EXPORTED GlFunction glXGetProcAddress(const char* name) {
  return find_function(name, "glXGetProcAddressARB");
}
EXPORTED GlFunction eglGetProcAddress(const char* name) {
  return find_function(name, "eglGetProcAddress");
}

}  // namespace ffnoise
