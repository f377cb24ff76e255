// Pictures for the parts that keep their own UVs: one for each of the file's materials, each coat
// and each UDIM tile.
#pragma once

#include "scenes/models/page_painter.hpp"

namespace ffnoise::model {

/// Adds to `painted`.
void paint_own_pages(const CoatedModel& coated, const Patches& patches, const PaintOptions& options,
                     PaintedModel& painted);

}  // namespace ffnoise::model
