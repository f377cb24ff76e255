// A model's parts as meshes to be drawn, with each material just where painting would put it.
#pragma once

#include "scenes/models/coats.hpp"

namespace ffnoise::model {

struct DrawnParts {
  Mesh mesh;  ///< In the space of Instance::rest.
  Coat coat;
};

/// One for each coat. The parts that have none get one for each plain colour that their file has.
/// Throws InputError if a material needs UVs that a part lacks.
std::vector<DrawnParts> drawn_parts(const CoatedModel& coated);

/// If such a plain colour stands in for a texture.
std::string warning_of_plain_parts(const CoatedModel& coated);

}  // namespace ffnoise::model
