// One atlas for all of the parts that do not keep their own UVs, whatever their coats.
#pragma once

#include "scenes/models/page_painter.hpp"

namespace ffnoise::model {

/// Adds to `painted`.
void paint_shared_pages(const CoatedModel& coated, const Patches& patches,
                        const PaintOptions& options, PaintedModel& painted);

}  // namespace ffnoise::model
