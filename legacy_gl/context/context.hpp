// Off-screen contexts for the command and the tests. They are not part of the library.
#pragma once

#include <memory>
#include <string>

#include "ffnoise/renderer.hpp"

namespace ffnoise::gl {

/// RGBA8 with depth and stencil, current on the calling thread from its creation to its end.
class Context {
 public:
  Context() = default;
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;

  [[nodiscard]] virtual GlLoader loader() const = 0;
};

/// Both throw Error with a remedy.
std::unique_ptr<Context> open_egl(int width, int height);
std::unique_ptr<Context> open_osmesa(const std::string& library, int width, int height);

}  // namespace ffnoise::gl
