// The self-tests whose result is a number.
#pragma once

#include "multipass/run/self_tests/probe.hpp"

namespace ffnoise {

/// See gl::Capabilities::depth_slack. The host's depths are put back.
std::optional<int> measure_depth_slack(const Probe& probe);
/// How many a texture of this format keeps: 4, 5, 6 or 8. A poorer framebuffer hides that.
int measure_texel_bits(const Probe& probe, gl::Enum format);
/// It needs 8 bits in pixels and in texels.
gl::Truncation measure_truncation(const Probe& probe);

}  // namespace ffnoise
