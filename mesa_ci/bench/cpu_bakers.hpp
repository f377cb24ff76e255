// The amortized baker against other libraries' Perlin noise, on one thread.
#pragma once

#include <vector>

#include "core/space.hpp"

namespace ffnoise::bench {

void fill_by_stb(const std::vector<glm::vec3>& points, float frequency, int octaves,
                 std::vector<double>& values);

void compare_plane_bakers();
void compare_volume_bakers();
/// The baker shares work within a cell, so it gains with the points in one.
void table_of_cell_sizes();

}  // namespace ffnoise::bench
