// Off-screen contexts for the command and the tests. They are not part of the library.
#pragma once

#include <memory>
#include <string>

#include "ffnoise/renderer.hpp"

namespace ffnoise::gl {

struct Framebuffer {
  bool alpha = true;
  bool stencil = true;
  bool rgb565 = false;  ///< In place of 8 bits a colour. It has no alpha.
  int depth_bits = 24;  ///< Mesa has no stencil beside 16.
};

/// Current on the calling thread from its creation, until another is made current.
class Context {
 public:
  Context() = default;
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;

  virtual void make_current() = 0;
  [[nodiscard]] virtual GlLoader loader() const = 0;
};

/// Both throw Error with a remedy. With no `library` EGL is the system's. One that has no desktop
/// GL gives ES 1.1, whatever `es` says.
std::unique_ptr<Context> open_egl(int width, int height, const Framebuffer& format = {},
                                  bool es = false, const std::string& library = "");
std::unique_ptr<Context> open_osmesa(const std::string& library, int width, int height,
                                     const Framebuffer& format);

}  // namespace ffnoise::gl
