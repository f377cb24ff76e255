// model + coats -> pages and patches
#pragma once

#include "atlas/paint/paint.hpp"
#include "atlas/unwrap/layout.hpp"
#include "scenes/models/painted.hpp"

namespace ffnoise::model {

struct PaintOptions {
  LayoutWishes wishes;            ///< Its density is in the units of the model's file.
  glm::ivec2 picture_size{1024};  ///< Of each picture in a part's own UVs.
  PaintJob job;                   ///< Its material is not read.
};

/// Throws InputError if a part lacks what its coat needs, or if the wishes cannot be met.
PaintedModel paint_model(const CoatedModel& coated, const PaintOptions& options);

}  // namespace ffnoise::model
