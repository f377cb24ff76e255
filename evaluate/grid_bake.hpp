// A plane, a tile or a volume of texels, shared out among the cores.
#pragma once

#include <functional>

#include "evaluate/evaluator.hpp"
#include "ffnoise/sampler.hpp"

namespace ffnoise {

/// Is given some whole rows of one slice, and the number of their first texel in the grid.
using RowBaker = std::function<void(Evaluator& evaluator, const Samples& rows, std::size_t texel)>;

/// Checks the grid and the material, which is as the caller gave it, before any row is baked.
void bake_grid(const Material& material, const TexelGrid& grid, const RowBaker& bake);

}  // namespace ffnoise
