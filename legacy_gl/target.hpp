// The kind of framebuffer that is being drawn in.
#pragma once

#include "legacy_gl/capabilities.hpp"

namespace ffnoise::gl {

enum class Target {
  plain,
  multisampled,  ///< A copy of a pixel is the mean of its samples, or an error.
  unclamped,     ///< Its colours may be in floating point, where sums do not stop at 0 and 1.
  colorless,     ///< No colour is written, as for a shadow map.
};

Target current_target(const Api& gl, const Capabilities& can);

/// Whether the profile allows a framebuffer object, or the host has gone beyond the profile itself.
bool may_use_framebuffer_object(const Api& gl, const Capabilities& can);

}  // namespace ffnoise::gl
