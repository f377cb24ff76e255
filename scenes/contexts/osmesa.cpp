// An OSMesa library of any age, opened at run time.
#include <dlfcn.h>

#include <filesystem>

#include "legacy_gl/api.hpp"
#include "noise/space.hpp"
#include "noise/texels.hpp"
#include "scenes/contexts/context.hpp"

namespace ffnoise::gl {
namespace {

/// The library is never closed: Mesa leaves threads and exit handlers behind in it.
void* open_library(const std::string& path) {
  // dlopen searches the system for a bare name; a file of that name here comes first.
  std::error_code ignored;
  const std::string name =
      std::filesystem::exists(path, ignored) ? std::filesystem::absolute(path).string() : path;
  void* library = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw InputError(std::string(dlerror()) + "; give --osmesa the path of a libOSMesa.so");
  }
  return library;
}

class OsmesaContext final : public Context {
 public:
  OsmesaContext(const std::string& path, int width, int height, const Framebuffer& format)
      : path_(path),
        library_(open_library(path)),
        size_{0, 0, width, height},
        pixels_(size_.area()) {
    const auto create = symbol<void* (*)(Enum, int, int, int, void*)>("OSMesaCreateContextExt");
    context_.reset(create(RGBA, format.depth_bits, format.stencil ? 8 : 0, 0, nullptr));
    OsmesaContext::make_current();
  }

  void make_current() override {
    const auto use = symbol<Byte (*)(void*, void*, Enum, int, int)>("OSMesaMakeCurrent");
    if (context_ &&
        use(context_.get(), pixels_.data(), UNSIGNED_BYTE, size_.width, size_.height) != 0)
      return;
    throw Error(path_ + ": OSMesa could not make an RGBA8 context of " +
                std::to_string(size_.width) + " x " + std::to_string(size_.height) +
                " with depth and stencil; try another build");
  }

  [[nodiscard]] GlLoader loader() const override {
    return [library = library_, lookup = symbol<GlFunction (*)(const char*)>(
                                    "OSMesaGetProcAddress")](const char* name) {
      // A build that has to live beside the system's GL calls its functions mglEnable and so on.
      void* mangled = dlsym(library, ("m" + std::string(name)).c_str());
      return mangled != nullptr ? reinterpret_cast<GlFunction>(mangled) : lookup(name);
    };
  }

 private:
  template <class Function>
  [[nodiscard]] Function symbol(const char* name) const {
    void* address = dlsym(library_, name);
    if (address == nullptr) {
      throw InputError(path_ + ": has no " + name + "; give --osmesa the path of a libOSMesa.so");
    }
    return reinterpret_cast<Function>(address);
  }

  std::string path_;
  void* library_;
  Rect size_;
  Texels pixels_;
  std::unique_ptr<void, void (*)(void*)> context_{nullptr,
                                                  symbol<void (*)(void*)>("OSMesaDestroyContext")};
};

}  // namespace

std::unique_ptr<Context> open_osmesa(const std::string& library, int width, int height,
                                     const Framebuffer& format) {
  if (format.rgb565 || !format.alpha)
    throw InputError("--osmesa draws in RGBA8; leave it out to have another format");
  return std::make_unique<OsmesaContext>(library, width, height, format);
}

}  // namespace ffnoise::gl
