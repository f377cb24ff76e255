#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// add_noise for a basis that has a lattice. Throws Error if no texture can hold it.
void add_by_volumes(const Brief& brief, const Draft& draft, const Mix& mix, const Octaves& all);

}  // namespace ffnoise
