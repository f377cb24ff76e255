// A plan as text.
#pragma once

#include "multipass/plan/plan.hpp"

namespace ffnoise {

/// What the pass does and under which GL state, a line for each part.
std::vector<std::string> describe(const Pass& pass);

/// Its term, or nothing if it only keeps, brings back or clears a picture.
std::string_view computed_term(const Pass& pass);

/// The notes, then the passes, numbered from `first`.
std::string describe(const Plan& plan, std::size_t first = 1);

}  // namespace ffnoise
