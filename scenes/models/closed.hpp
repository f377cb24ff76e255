// Which meshes can be drawn with their back faces culled.
#pragma once

#include "scenes/models/model.hpp"

namespace ffnoise::model {

/// Whether the pieces of one mesh, taken together, are closed and show only the fronts of their
/// triangles.
bool show_only_fronts(const std::vector<const Piece*>& pieces);

}  // namespace ffnoise::model
