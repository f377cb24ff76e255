#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

/// Says whether billboards are the faster way to draw solid kernels. If so it keeps the depth for
/// them.
bool prepare_billboards(Draft& draft, const Octave& octave, const Scatter& scatter, double stretch);

}  // namespace ffnoise
