#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

bool can_draw_volumes(const Brief& brief, const Draft& draft);
/// add_noise for a basis that has a lattice.
void add_by_volumes(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& all);

}  // namespace ffnoise
