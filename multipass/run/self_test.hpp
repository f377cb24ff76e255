// Drivers claim what they lack, and accept calls that do nothing. So each feature is drawn once.
#pragma once

#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

/// Draws in the bottom left pixel of the draw buffer, and puts that pixel back.
gl::Capabilities tested_capabilities(gl::Api& gl, const gl::Request& request);

}  // namespace ffnoise
