// A plan as text.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// What the pass does and under which GL state, a line for each part.
std::vector<std::string> describe(const Pass& pass);

/// The notes, then the numbered passes.
std::string describe(const Plan& plan);

}  // namespace ffnoise
