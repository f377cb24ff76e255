#pragma once

#include "multipass/plan/draft.hpp"

namespace ffnoise {

bool can_draw_volumes(Draft& draft);
/// add_noise for a basis that has a lattice.
void add_by_volumes(Draft& draft, const Mix& mix);

}  // namespace ffnoise
