// The triangles of a shape that the host draws with GL calls of its own.
#pragma once

#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

struct Capture {
  CapturedShape shape;
  std::string warning;
};

/// As Renderer::capture. `buffer` is kept from one call to the next.
Capture capture_shape(const gl::Api& gl, const gl::Capabilities& can, const Bounds& bounds,
                      const std::function<void()>& draw, std::vector<float>& buffer);

}  // namespace ffnoise
