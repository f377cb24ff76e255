// Drivers claim what they lack, and accept calls that do nothing. So each feature is drawn once.
#pragma once

#include "legacy_gl/capabilities.hpp"

namespace ffnoise {

/// Draws in a Probe. If none can be had yet, all that needs a test is left as Support::untested.
gl::Capabilities tested_capabilities(gl::Api& gl, const gl::Request& request);

}  // namespace ffnoise
