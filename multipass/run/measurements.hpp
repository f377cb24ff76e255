// The self-tests whose result is a number.
#pragma once

#include "multipass/run/probe.hpp"

namespace ffnoise {

/// See gl::Capabilities::depth_slack. The host's depths are put back.
std::optional<int> measure_depth_slack(const Probe& probe);

}  // namespace ffnoise
