// What the framebuffer holds after a pass, for the viewer and the lesson.
#pragma once

#include "core/texels.hpp"
#include "legacy_gl/api.hpp"
#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

/// Rows from the bottom.
struct Still {
  Texels colors;
  Texels stencil;  ///< White where the bit is set. Empty on ES, which cannot read it.
};

Still take_still(const gl::Api& gl, const gl::Capabilities& can);

}  // namespace ffnoise
