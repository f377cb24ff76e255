// One octave on a regular grid, whose points can share work. Each is a GridFunction.
#pragma once

#include "noise/basis.hpp"

namespace ffnoise {

std::vector<float> perlin_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions);
std::vector<float> mnoise_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions);
std::vector<float> simplex_grid(const Realization& which, const PointGrid& grid,
                                Instructions instructions);
std::vector<float> sparse_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions);
std::vector<float> worley_grid(const Realization& which, const PointGrid& grid,
                               Instructions instructions);

}  // namespace ffnoise
