// An OSMesa library of any age, opened at run time.
#include "core/space.hpp"
#include "core/texels.hpp"
#include "legacy_gl/api.hpp"
#include "scenes/contexts/context.hpp"
#include "scenes/contexts/shared_library.hpp"

namespace ffnoise::gl {
namespace {

class OsmesaContext final : public Context {
 public:
  OsmesaContext(const std::string& path, int width, int height, const Framebuffer& format)
      : library_(path, SharedLibrary::Chosen::by_the_user,
                 "give --osmesa the path of a libOSMesa.so"),
        size_{0, 0, width, height},
        pixels_(size_.area()) {
    const auto create =
        library_.require<void*(Enum, int, int, int, void*)>("OSMesaCreateContextExt");
    context_.reset(create(RGBA, format.depth_bits, format.stencil ? 8 : 0, 0, nullptr));
    OsmesaContext::make_current();
  }

  void make_current() override {
    const auto use = library_.require<Byte(void*, void*, Enum, int, int)>("OSMesaMakeCurrent");
    if (context_ &&
        use(context_.get(), pixels_.data(), UNSIGNED_BYTE, size_.width, size_.height) != 0)
      return;
    throw Error(library_.name() + ": OSMesa could not make an RGBA8 context of " +
                std::to_string(size_.width) + " x " + std::to_string(size_.height) +
                " with depth and stencil; try another build");
  }

  [[nodiscard]] GlLoader loader() const override {
    return [library = library_, lookup = library_.require<GlFunction(const char*)>(
                                    "OSMesaGetProcAddress")](const char* name) {
      // A build that has to live beside the system's GL calls its functions mglEnable and so on.
      void* mangled = library.find(("m" + std::string(name)).c_str());
      return mangled != nullptr ? reinterpret_cast<GlFunction>(mangled) : lookup(name);
    };
  }

 private:
  SharedLibrary library_;
  Rect size_;
  Texels pixels_;
  std::unique_ptr<void, void (*)(void*)> context_{
      nullptr, library_.require<void(void*)>("OSMesaDestroyContext")};
};

}  // namespace

std::unique_ptr<Context> open_osmesa(const std::string& library, int width, int height,
                                     const Framebuffer& format) {
  if (format.rgb565 || !format.alpha)
    throw InputError("--osmesa draws in RGBA8; leave it out to have another format");
  return std::make_unique<OsmesaContext>(library, width, height, format);
}

}  // namespace ffnoise::gl
