// How the time grows when the work is ten times as large.
#pragma once

#include "scenes/scene.hpp"

namespace ffnoise::bench {

/// `what` is pixels, triangles, objects, sources or window. `mesh` is the file of the first two.
void compare_growth(const std::string& what, const std::string& mesh);

/// The same surface in at least `factor` times the triangles.
Mesh finer(const Mesh& mesh, std::size_t factor);

}  // namespace ffnoise::bench
