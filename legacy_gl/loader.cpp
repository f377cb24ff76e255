#include "legacy_gl/loader.hpp"

#include "legacy_gl/api.hpp"

#if defined(_WIN32)
// In place of windows.h, whose macros take common words.
extern "C" __declspec(dllimport) void* __stdcall GetModuleHandleA(const char* name);
extern "C" __declspec(dllimport) ffnoise::GlFunction
    __stdcall GetProcAddress(void* module, const char* name);
#elif __has_include(<dlfcn.h>)
#include <dlfcn.h>
#endif

namespace ffnoise::gl {
namespace {

#if defined(_WIN32)
constexpr std::array<const char*, 3> gl_libraries{"opengl32.dll", "libGLESv1_CM.dll",
                                                  "libGLES_CM.dll"};

GlFunction linked_function(const char* library, const char* name) {
  void* module = GetModuleHandleA(library);
  return module != nullptr ? GetProcAddress(module, name) : nullptr;
}
#elif __has_include(<dlfcn.h>)
/// Null is the program with all that it links. The others may have been opened privately.
constexpr std::array<const char*, 5> gl_libraries{nullptr, "libGLESv1_CM.so.1", "libGLESv1_CM.so",
                                                  "libGL.so.1", "libOpenGL.so.0"};

GlFunction linked_function(const char* library, const char* name) {
  void* handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) return nullptr;
  void* function = dlsym(handle, name);
  dlclose(handle);
  return reinterpret_cast<GlFunction>(function);
}
#else
constexpr std::array<const char*, 0> gl_libraries{};

GlFunction linked_function(const char* /*library*/, const char* /*name*/) { return nullptr; }
#endif

/// Some drivers' wglGetProcAddress fails with -1, 1, 2 or 3.
bool is_function(GlFunction found) {
  const auto address = reinterpret_cast<std::intptr_t>(found);
  return address < -1 || address > 3;
}

}  // namespace

GlLoader with_core_functions(const GlLoader& loader) {
  if (!loader || is_function(loader("glGetString"))) return loader;
  for (const char* library : gl_libraries) {
    const auto get_string = reinterpret_cast<const char*(FFNOISE_GL_CALL*)(Enum)>(
        linked_function(library, "glGetString"));
    if (get_string == nullptr || get_string(VERSION) == nullptr) continue;
    return [loader, library](const char* name) {
      const GlFunction found = loader(name);
      return is_function(found) ? found : linked_function(library, name);
    };
  }
  throw Error(
      "the GL loader did not find glGetString, and no GL library in this program has a context "
      "current; make one current first, or pass a loader that finds GL 1.1's functions");
}

}  // namespace ffnoise::gl
